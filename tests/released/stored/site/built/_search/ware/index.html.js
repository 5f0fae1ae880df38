siteSearch.text("ware/index.html",[
["",""],
["ware","Ware "],
]);
