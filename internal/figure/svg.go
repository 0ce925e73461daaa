package figure

import (
	"strconv"
	"strings"
)

// A canvas writes SVG. Horizontal places are percentages, so that a figure
// fills its pane without scaling its text; colours come from classes.
type canvas struct {
	out   []byte
	sheet *sheet // nil in the page
}

// open starts an element, whose attributes are pairs of a name and a value.
func (c *canvas) open(tag string, attributes ...string) {
	if c.sheet != nil {
		tag, attributes = c.sheet.convert(tag, attributes)
	}
	c.out = append(append(c.out, '<'), tag...)
	for i := 0; i < len(attributes); i += 2 {
		c.out = append(append(append(c.out, ' '), attributes[i]...), `="`...)
		c.escape(attributes[i+1])
		c.out = append(c.out, '"')
	}
	c.out = append(c.out, '>')
}

func (c *canvas) close(tag string) {
	if c.sheet != nil {
		tag = c.sheet.end()
	}
	c.out = append(append(append(c.out, "</"...), tag...), '>')
}

// shape is an element with nothing inside.
func (c *canvas) shape(tag string, attributes ...string) {
	c.open(tag, attributes...)
	c.out = append(c.out[:len(c.out)-1], "/>"...)
	if c.sheet != nil {
		c.sheet.end()
	}
}

// escape also replaces what XML does not allow in a document.
func (c *canvas) escape(text string) {
	for _, r := range text {
		switch {
		case r == '&' || r == '<' || r == '>' || r == '"':
			c.out = append(strconv.AppendInt(append(c.out, "&#"...), int64(r), 10), ';')
		case r < ' ' || r == 0xFFFE || r == 0xFFFF:
			c.out = append(c.out, ' ')
		case r < 0x80:
			c.out = append(c.out, byte(r))
		default:
			c.out = append(c.out, string(r)...)
		}
	}
}

func (c *canvas) text(class, x string, y int, text string) {
	if text != "" {
		c.open("text", "class", class, "x", x, "y", px(y))
		c.escape(text)
		c.close("text")
	}
}

func (c *canvas) line(class, x1 string, y1 int, x2 string, y2 int) {
	c.shape("line", "class", class, "x1", x1, "y1", px(y1), "x2", x2, "y2", px(y2))
}

// mark draws a path whose origin is at a place.
func (c *canvas) mark(x string, y int, path string) {
	c.open("svg", "x", x, "y", px(y), "overflow", "visible")
	c.shape("path", "d", path)
	c.close("svg")
}

func px(n int) string { return strconv.Itoa(n) }

// percent gives the place that is part of whole.
func percent(part, whole int) string {
	hundredths := part * 10000 / whole
	return strconv.FormatFloat(float64(hundredths)/100, 'f', 2, 64) + "%"
}

// clip cuts text to a number of characters.
func clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	if runes := []rune(text); len(runes) > most {
		return strings.TrimRight(string(runes[:most-1]), " ,") + "…"
	}
	return text
}
