project = "Kitchen notes"
rst_prolog = f".. |site| replace:: *{project}*"
