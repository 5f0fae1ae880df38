siteSearch.text("index.html",[
["",""],
["home","Home "],
]);
