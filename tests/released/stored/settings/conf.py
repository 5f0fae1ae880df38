project = "Tea"
