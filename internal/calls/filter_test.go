package calls

import (
	"fmt"
	"strings"
	"testing"
)

const fiveCalls = `0 >IAM to=2025550142 of=2025550199, 1 <ACM free=1, 5 <ANM, 95 >REL cause=16, 95 <RLC,
	100 >IAM cic=2 to=2025550143, 100.2 <ACM cic=2 free=1, 160 <REL cic=2 cause=19, 160 >RLC cic=2,
	200 <IAM cic=3 to=2025550142 redirecting-number.digits=2025550111, 200 >REL cic=3 cause=17, 200 <RLC cic=3,
	300 >IAM cic=4 to=2025550144, 302 <ANM cic=4, 303 <REL cic=4 cause=41, 303 >RLC cic=4,
	400 >IAM cic=5 to=2025550145`

func matching(t testing.TB, text string) (numbers string, err error) {
	t.Helper()
	filter, err := ParseFilter(suite, text)
	if err != nil {
		return "", err
	}
	messages, marks := script(t, "isup", fiveCalls), map[uint32]Marks{}
	for _, m := range messages {
		marks[uint32(m.Octets[0])] |= filter.Marks(decode(m))
	}
	for _, c := range track(messages) {
		if filter.Match(c, marks[c.ID]) {
			numbers += fmt.Sprint(c.Number)
		}
	}
	return numbers, nil
}

func TestFiltersChooseWholeCalls(t *testing.T) {
	for want, filters := range map[string][]string{
		"12345": {"", "  ", "iam", "isup", "555", "findings >= 0"},
		"":      {"ansi", "failed answered", "dual seizure", "no circuit", "T7", "error"},
		"1":     {"talk > 1min", "talk>=90 s", "talk 90", "calling 0199", "to ring = 1", "answered not findings", "call 1", "by caller", "by calling", "duration > 1m", "caller 0199"},
		"2": {
			"cause 19", "cause=19", "CAUSE == 19", "no answer", `"no answer"`, "cause no answer", "cause-value=19", "cic 2",
			"cause 19 no answer from user (user alerted)", "19 no answer from user (user alerted)", "ring < 500ms", "ring 200 ms", "no answer from 1", "+2025550143",
		},
		"3":    {"busy", "17 user busy", "cause:17", "user busy", "0142 cause 17", "0142 and failed", "redirecting", "5550111", "from 2", "opc 2", "202-555-0111", "to=1", "redirecting-number.digits=2025550111"},
		"4":    {"findings", "with findings", "findings > 0", "answer with no ACM", "cause > 19", "temporary failure", "anm not acm"},
		"5":    {"incomplete", "outcome incomplete", "partial", "no end", "one direction", "not released", "not cause", "no cause", "no rlc", "start > 350"},
		"13":   {"2025550142", "called=2025550142", "called 0142", "called 2025550142*"},
		"23":   {"failed", "outcome failed", "cause 17,19", "cause 17-19", "unanswered", "cause 17|19", "cause 17 or 19", "busy | no answer", "cause-value=17|19", "cause 17|cause 19"},
		"14":   {"answered", "cause != 17|19", "talk", "cause!=busy not no answer"},
		"145":  {"not failed", "-failed", "!failed", "not cause 17|19", "cause-value!=17|19"},
		"234":  {"released by called", "by=called", "by called side", "cause != 16", "cause not 16", "failed|findings"},
		"1234": {"by caller|called", "rel", "cause", "cause and iam", "not not released"},
		"1235": {"findings 0", "no findings"},
		"345":  {"no acm", "no ring"},
	} {
		for _, text := range filters {
			if got, err := matching(t, text); got != want || err != nil {
				t.Errorf("%q gives calls %q, want %q: %v", text, got, want, err)
			}
		}
	}
}

func TestABadFilterSaysWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"faild": `did you mean "failed"?`, "cuase=19": `did you mean "cause"?`, "xyzzyq": "try words such as",
		"cause >": "needs a number", "talk > 5x": `"5x" is not a value`, "cause 5s": "not a value", "by nobody": "caller, called or unknown",
		"called > 5": "takes = or !=", "not": "ends too soon", "failed |": "ends too soon", "> 5": "needs a word before it",
		"cause-value > 5": "takes = or !=", strings.Repeat("iam ", 70): "at most 64",
	} {
		if _, err := matching(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func fiveCallsSummary(t testing.TB) *Summary {
	t.Helper()
	var s Summary
	for _, c := range track(script(t, "isup", fiveCalls)) {
		s.Add(c)
	}
	return &s
}

func TestTheSummarysFiltersFindWhatItCounts(t *testing.T) {
	s := fiveCallsSummary(t)
	counts := map[string]int{"partial": s.Partial, "findings": s.WithFindings}
	for _, o := range Outcomes {
		counts[o.String()] = s.Outcomes[o]
	}
	for _, f := range s.Findings() {
		counts[string(f.Kind)] = f.Calls
	}
	for _, c := range s.Causes() {
		for _, p := range Parties {
			counts[c.FilterBy(p)] = c.By[p]
		}
	}
	for text, want := range counts {
		if got, err := matching(t, text); len(got) != want || err != nil {
			t.Errorf("%q gives calls %q, want %d: %v", text, got, want, err)
		}
	}
}

func TestSuggestionsFinishTheLastWords(t *testing.T) {
	for text, want := range map[string]string{
		"": "failed ", "fa": "failed ", "0142 not Fa": "0142 not failed ", "cause ": "cause 16 ", "cause 4": "cause 41 ",
		"failed bu": "failed cause 17 ", "no ans": "cause 19 ", "busy|answer w": "busy|answer with no ACM ", "-fa": "-failed ",
		"failed ": "failed answer with no ACM ", "by c": "by caller ", "called ": "", "talk > ": "", "5550": "",
	} {
		got := ""
		if all := Suggest(text, fiveCallsSummary(t)); len(all) > 0 {
			got = all[0].Filter
		}
		if got != want {
			t.Errorf("%q first suggests %q, want %q", text, got, want)
		}
	}
}

func FuzzFilter(f *testing.F) {
	for _, seed := range []string{"not cause 17|19 talk>1.5min", "no answer from 1 or iam", "cause-value!=1|2 -'busy'"} {
		f.Add(seed)
	}
	s := fiveCallsSummary(f)
	f.Fuzz(func(t *testing.T, text string) {
		Suggest(text, s)
		got, err := matching(t, text)
		if twice, again := matching(t, text+" and iam"); err == nil && again == nil && twice != got {
			t.Errorf("%q gives %q, but %q with a word that every call meets", text, got, twice)
		}
	})
}
