siteSearch.text("last.html",[
["",""],
["last","Last "],
]);
