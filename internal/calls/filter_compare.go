package calls

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// otherNames has what people also call some columns and values.
var otherNames = map[string]string{
	"talk": "duration", "calling": "caller", "from": "opc", "to": "dpc", "caller": "calling", "unanswered": "failed",
}

// column returns the column whose key or heading comes next, and how many tokens name it.
func (p *parser) column() (found *Column, size int) {
	for _, col := range Columns {
		for _, name := range []string{col.Key, col.Heading, otherNames[col.Key]} {
			if words := tokenize(name); len(words) > size && p.startsWith(words) {
				found, size = col, len(words)
			}
		}
	}
	return found, size
}

func (p *parser) startsWith(words []string) bool {
	return len(words) <= len(p.tokens) && slices.Equal(p.tokens[:len(words)], words)
}

// comparison reads what follows the name of a column: an operator or none, and values with "|" between them.
func (p *parser) comparison(col *Column) (test, error) {
	operator := p.take(operators...)
	if operator == "" && (startsWithDigit(p.peek(1)) || col.Number == nil) && p.take("not") != "" {
		operator = "!="
	}
	if col.Number != nil && !startsWithDigit(p.peek(0)) {
		return p.withoutNumber(col, operator)
	}
	var values []func(*Call) bool
	for more := true; more; more = p.takeOr(col) {
		read := p.text
		if col.Number != nil {
			read = p.number
		}
		value, err := read(col, operator)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	if col.Key == "by" {
		p.take("side")
	}
	return func(c *Call, _ Marks) bool {
		has := col.Number != nil && col.Number(c) >= 0 || col.has(c)
		return has && slices.ContainsFunc(values, func(value func(*Call) bool) bool { return value(c) }) == (operator != "!=")
	}, nil
}

// takeOr takes a "|" or "or" if another value of the column follows it.
func (p *parser) takeOr(col *Column) bool {
	next := p.peek(1)
	return (startsWithDigit(next) && col.values == nil || slices.Contains(col.values, next)) && p.take("|", "or") != ""
}

func (col *Column) has(c *Call) bool {
	if col.Number != nil {
		return col.Number(c) >= col.least
	}
	return col.Text(c) != ""
}

// withoutNumber is for a column of numbers with none after it. Alone, it asks for the calls that have a value there.
func (p *parser) withoutNumber(col *Column, operator string) (test, error) {
	if name, size := p.partOfName(); size > 0 && col.Key == "cause" && !strings.ContainsAny(operator, "<>") {
		p.tokens = p.tokens[size:]
		return func(c *Call, marks Marks) bool { return col.has(c) && name(c, marks) == (operator != "!=") }, nil
	}
	if operator != "" {
		return nil, fmt.Errorf("\"%s %s\" needs a number after it", col.Key, operator)
	}
	return func(c *Call, _ Marks) bool { return col.has(c) }, nil
}

// text reads a value for a column of text. Without an operator, some digits of a number are enough.
func (p *parser) text(col *Column, operator string) (func(*Call) bool, error) {
	value := p.take()
	if col.isDigits {
		value = asDigits(value)
	}
	if i := slices.IndexFunc(col.values, func(own string) bool { return otherNames[own] == value }); i >= 0 && value != "" {
		value = col.values[i]
	}
	switch {
	case strings.ContainsAny(operator, "<>"):
		return nil, fmt.Errorf("%q takes = or !=, and not %s", col.Key, operator)
	case value == "" || value == "|" || col.values != nil && !slices.Contains(col.values, value):
		return nil, fmt.Errorf("%q needs a value after it: %s", col.Key, col.About)
	case operator == "" && col.isDigits:
		return func(c *Call) bool {
			return strings.Contains(col.Text(c), value) || col.Key == "called" && strings.Contains(c.Ported, value)
		}, nil
	}
	return func(c *Call) bool {
		text := col.Text(c) // An address may be given without its port.
		return strings.EqualFold(text, value) || strings.HasPrefix(text, value+":")
	}, nil
}

// units gives the milliseconds in each unit of time.
var units = map[string]float64{"ms": 1, "s": 1000, "m": 60_000, "min": 60_000, "h": 3_600_000}

// number reads a value for a column of numbers. A time is in seconds unless it has a unit, and is equal to all that
// round to it.
func (p *parser) number(col *Column, operator string) (func(*Call) bool, error) {
	token := p.take()
	if from, to, isRange := strings.Cut(token, "-"); isRange && !strings.ContainsAny(operator, "<>") {
		p.tokens = slices.Concat([]string{from, to}, p.tokens)
		least, err := p.number(col, ">=")
		most, other := p.number(col, "<=")
		return func(c *Call) bool { return least(c) && most(c) }, cmp.Or(err, other)
	}
	digits := strings.TrimRight(token, "abcdefghijklmnopqrstuvwxyz")
	unit, scale := token[len(digits):], 1.0
	if col.isTime {
		if unit == "" {
			unit = "s"
			if units[p.peek(0)] != 0 {
				unit = p.take()
			}
		}
		scale, unit = units[unit], ""
	}
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil || unit != "" || scale == 0 {
		return nil, fmt.Errorf("%.40q is not a value for %q, which is %s", token, col.Key, col.About)
	}
	_, decimals, _ := strings.Cut(digits, ".")
	value, margin := value*scale, scale/2/math.Pow10(len(decimals))
	return func(c *Call) bool {
		switch n := float64(col.Number(c)); operator {
		case "<":
			return n < value
		case "<=":
			return n <= value
		case ">":
			return n > value
		case ">=":
			return n >= value
		default:
			return n >= value-margin && n < value+margin
		}
	}, nil
}
