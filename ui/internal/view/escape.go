package view

import "strings"

var escaper = strings.NewReplacer("&", "&amp;", "'", "&#39;", "<", "&lt;", ">", "&gt;", `"`, "&#34;")

// Escape makes text safe in HTML, as html.EscapeString does. That package would add its table of entities to the page.
func Escape(text string) string { return escaper.Replace(text) }
