package dump

import "strings"

// A View is one way to tell the octets of a text from all else in it.
type View struct {
	Splits   []Split // where it is open whether lines are one message or several; the coarsest first
	Err      *Error  // or else why the text cannot be read so
	Usual    bool    // it is the one to take if none gives sound messages
	Doubtful []int   // lines that it leaves out, though they may be octets

	source *source
}

// Rest returns the text with comments and all that the view has read blanked,
// so that the caller can look there for octets in another form.
func (v View) Rest() string {
	rest := []byte(v.source.bare)
	for _, t := range v.source.used {
		blank(rest[t.from:t.to])
	}
	return string(rest)
}

// Over returns the same view of a longer text, if it is one of a table's column and reads there too.
func (v View) Over(text string) (View, bool) {
	if v.source.column == 0 {
		return v, false
	}
	s := newSource(text, v.source.form)
	s.column = v.source.column
	over, _ := s.view((*source).plain)
	return over.usual(), over.Splits != nil
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

func (s *source) use(from, to int) { s.used = append(s.used, spanOf(from, to)) }

// view tries a reader on a source of its own, and reports whether the text is of that reader's kind.
func (s source) view(read func(*source) ([]Split, *Error)) (View, bool) {
	splits, err := read(&s)
	if splits == nil {
		s.used, s.doubtful = nil, nil
	}
	return View{Splits: splits, Err: err, Doubtful: s.doubtful, source: &s}, splits != nil || err != nil
}

func (v View) usual() View {
	v.Usual = true
	return v
}

// Read returns the views of a text, the likeliest first. Just one is the usual one.
func Read(text string, form Form) []View {
	s := newSource(text, form)
	allows := func(forms string) bool { return strings.Contains(forms, string(form)) }
	const dumps = "dump words"
	var views []View
	if allows(dumps) {
		if v, ok := s.view((*source).prefixedOffsets); ok {
			views = append(views, v.usual())
		}
	}
	for _, reader := range [...]struct {
		forms string
		read  func(*source) ([]Split, *Error)
	}{
		{"libss7", (*source).libss7}, {"yate", (*source).yate}, {dumps, (*source).offsets},
		{"escapes", (*source).escapes}, {"array hex decimal octal bits", (*source).arrays},
	} {
		if !allows(reader.forms) {
			continue
		}
		switch v, ok := s.view(reader.read); {
		case !ok:
		case views == nil || reader.forms == dumps:
			return []View{v.usual()}
		default:
			return append(views, v)
		}
	}
	var plain View
	if allows("hex decimal octal bits words escapes") {
		views, plain = s.plainViews(views)
	}
	if plain.Splits == nil && allows("base64 base32") { // Base64 looks like faulty hex.
		if v, ok := s.view((*source).base64); ok {
			plain = v
		}
	}
	if plain.Splits == nil && plain.Err == nil {
		plain = View{Err: s.nothing(), source: &s}
	}
	plain.Usual = views == nil || !views[0].Usual
	if views = append(views, plain); plain.Doubtful != nil {
		lenient, _ := s.view((*source).plain)
		views = append(views, lenient)
	}
	return views
}

// plainViews appends a view for each column of hex in a table, and returns apart the strict view of whole lines.
func (s source) plainViews(views []View) ([]View, View) {
	const mostColumns = 6
	table := s
	for table.column = 1; table.column <= mostColumns && strings.ContainsAny(s.text, columnGaps); table.column++ {
		v, _ := table.view((*source).plain)
		if v.Splits == nil {
			break
		}
		views = append(views, v)
	}
	s.strict = true
	whole, _ := s.view((*source).plain)
	return views, whole
}
