package ui

import (
	"flag"
	"html"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/ui/internal/terms"
)

var seeds = flag.Int("seeds", 4, "how many runs of random actions to make")

// applied returns the page with a patch in place of the element that it names.
func applied(t *testing.T, page string, patch Patch) string {
	t.Helper()
	id := ` id="` + html.EscapeString(patch.ID) + `"`
	at := strings.Index(page, id)
	if at < 0 || strings.Contains(page[at+1:], id) {
		t.Fatalf("the page has %d elements %q", strings.Count(page, id), patch.ID)
	}
	start := strings.LastIndexByte(page[:at], '<')
	tag, _, _ := strings.Cut(page[start+1:], " ")
	end := at
	for depth := 1; depth > 0; {
		end += strings.IndexByte(page[end:], '<') + 1
		if rest := page[end:]; strings.HasPrefix(rest, "/"+tag+">") {
			depth--
		} else if strings.HasPrefix(rest, tag+" ") || strings.HasPrefix(rest, tag+">") {
			depth++
		}
	}
	return page[:start] + patch.HTML + page[end+len(tag)+2:]
}

var (
	attributes = regexp.MustCompile(`([\w-]+)="([^"]*)"`)
	options    = regexp.MustCompile(`<option value="([^"]*)"`)
)

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }

// randomEvent picks something that the page offers, and uses it well or badly.
func randomEvent(r *rand.Rand, page string) (Event, bool) {
	from := 0
	if dialog := strings.Index(page, "<dialog"); dialog >= 0 {
		from = dialog
	}
	marker := pick(r, ` data-do="`, ` data-do="`, ` data-do="app.`, ` data-do="dialog.`, ` data-do="call.`, ` data-do="lesson.`, ` data-do="pane.hex`, ` data-bit="`, ` data-of="`, ` data-keys="`)
	parts := strings.Split(page[from:], marker)
	if len(parts) == 1 {
		return Event{}, false
	}
	at := from + len(strings.Join(parts[:1+r.IntN(len(parts)-1)], marker))
	element := page[strings.LastIndexByte(page[:at], '<'):]
	attr := map[string]string{}
	for _, pair := range attributes.FindAllStringSubmatch(element[:strings.IndexByte(element, '>')], -1) {
		attr[pair[1]] = html.UnescapeString(pair[2])
	}
	e := Event{Do: attr["data-do"], Arg: attr["data-arg"], Value: attr["aria-expanded"]}
	if pane := strings.LastIndex(page[:at], `data-pane="`); pane >= 0 {
		e.Pane, _, _ = strings.Cut(page[pane+len(`data-pane="`):], `"`)
	}
	text := pick(r, "", "0", "1", "7", "255", "5000", "-1", "12025550142", "ff", "A", "<b>é</b>", "gvns", "cic = 2", "01 00 10 00", "01001000\n01000900")
	switch {
	case marker == ` data-bit="`:
		e.Do, e.Arg = "pane.bit", attr["data-bit"]
	case marker == ` data-of="`:
		e.Do, e.Arg = "pane.select", attr["data-of"]
	case marker == ` data-keys="`:
		e.Do, e.Value = attr["data-keys"], pick(r, "ArrowDown", "ArrowUp", "ArrowLeft", " ", "Home", "End", "PageDown")
	case strings.HasPrefix(element, "<select"):
		e.Value = html.UnescapeString(pick(r, options.FindAllStringSubmatch(element[:strings.Index(element, "</select>")], -1)...)[1])
	case attr["type"] == "checkbox":
		e.Value = pick(r, "", "on")
	case strings.HasPrefix(element, "<input"):
		e.Value = text
	case strings.HasPrefix(element, "<textarea"):
		old := []rune(html.UnescapeString(element[strings.IndexByte(element, '>')+1 : strings.Index(element, "</textarea>")]))
		cut := r.IntN(len(old) + 1)
		if e.Value = pick(r, text, string(old[:cut]), string(old[:cut])+pick(r, "0", "f", "x", "00 ")+string(old[cut:])); e.Arg == "" {
			e.Arg = strconv.Itoa(cut)
		}
	}
	return e, attr["aria-disabled"] != "true" && attr["type"] != "file"
}

func TestRandomActionsKeepThePageAndItsLinkTrue(t *testing.T) {
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		u := user{New(Host{}, []string{"", "#lesson=ss7"}[seed%2]), t}
		page := u.Render()[0].HTML
		for step := 0; step < 250; {
			e, ok := randomEvent(r, page)
			if !ok {
				continue
			}
			step++
			u.Dispatch(e)
			for _, patch := range u.Render() {
				page = applied(t, page, patch)
			}
			u.Describe("", "")
			u.Effects()
			if want := terms.Mark(u.markup()); page != want {
				same := 0
				for same < min(len(page), len(want)) && page[same] == want[same] {
					same++
				}
				from := max(0, same-200)
				t.Fatalf("seed %d, %+v: the patched page has\n%.400s\nin place of\n%.400s", seed, e, page[from:], want[from:])
			}
			if step%10 == 0 {
				if again := New(Host{Storage: u.host.Storage}, u.Link()); again.Link() != u.Link() {
					t.Fatalf("seed %d, %+v:\n%s opens as\n%s\n%s", seed, e, u.Link(), again.Link(), again.ctx.Notice.Text)
				}
			}
		}
	}
}
