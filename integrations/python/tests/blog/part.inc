An *included* text.
