package compareview

import (
	"errors"
	"fmt"
	"strings"

	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Paste fills the first empty side from text that was pasted outside any control, and reports whether it could.
func (v *View) Paste(text string) bool {
	i := v.emptySide()
	return i >= 0 && v.read(i, text) == nil
}

// takeText reads what was pasted into a side's box at once. What is typed waits for Enter.
func (v *View) takeText(i int, text string) {
	s := &v.sides[i]
	pasted := !view.Keystroke(s.text, text) && len(text) > 1 && !strings.HasPrefix(s.text, text)
	s.text, s.refusal = text, ""
	if pasted {
		v.readText(i)
	}
}

func (v *View) readText(i int) {
	err := v.read(i, v.sides[i].text)
	if v.refuse(i, err); err == nil || len(v.sides[i].text) > input.MaxPaste {
		v.sides[i].text = ""
		v.ctx.Effects.Add("restore", "#"+boxID(i), "")
	}
}

// refuse says under a side's box why it keeps its message, if there is a reason.
func (v *View) refuse(i int, err error) {
	if err != nil {
		v.sides[i].refusal = view.Sentence(err.Error())
		v.ctx.Effects.Announce(v.sides[i].refusal)
	}
}

// read puts on a side the message that some text holds, or that it shows if it is a link.
func (v *View) read(i int, text string) error {
	_, fragment, _ := strings.Cut(strings.TrimSpace(text), "#")
	if len(strings.Fields(text)) != 1 || !strings.Contains(fragment, "=") {
		return v.readSource(i, source.Source{Data: input.FromText(text)})
	}
	var p Pick
	l, err := link.Parse(fragment)
	if err == nil {
		p, err = v.others.Follow(l)
	}
	if err != nil {
		return fmt.Errorf("this link cannot be used, because %w", err)
	}
	p.Message = v.ctx.Recoded(p.Message)
	v.set(i, side{Pick: p})
	return nil
}

func (v *View) readSource(i int, s source.Source) error {
	const advice = "Open it with Open, select a message, and then press Compare"
	switch c, err := s.Read(v.ctx.Suite); {
	case err != nil:
		return err
	case c.Items != nil:
		return fmt.Errorf("the text holds %d messages, and a side takes one. %s", len(c.Items), advice)
	case s.Found.Readings == nil:
		return errors.New("the text is not a single message. " + advice)
	default:
		s.Found.Notes = append(c.Notes, s.Found.Notes...)
	}
	v.set(i, side{Pick: Pick{Message: s.Found.Readings[0].Message, Origin: "a paste"}, source: &s})
	return nil
}
