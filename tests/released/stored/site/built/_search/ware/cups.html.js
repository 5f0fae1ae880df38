siteSearch.text("ware/cups.html",[
[""," "],
["cups-mugs","Cups & mugs "],
["sizes","Sizes Small and large. The style "],
["colours","Colours White. "],
]);
