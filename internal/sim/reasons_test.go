package sim

import (
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// A learner takes a cited clause at its word, so each reason here is held to the clause that says it.
func TestReasonsCiteWhatTheClauseSays(t *testing.T) {
	none := func(*scenario.Scenario) {}
	for _, c := range []struct {
		example      string
		change       func(*scenario.Scenario)
		says, denies string
	}{
		{"cdvt-unsupported", none, "so B discards it. (Q.2723.5 §10.1 and Appendix I)", ""},
		{"edit-transit-bit", none, "so B passes it on without reading it. (Q.2764; provisional)", ""},
		{"broadband-to-narrowband", none, "so IWU discards it. (Q.2723.5 Appendix I)", "§10.1"},
		{"correlation-cs1", none, "so B passes it on without reading it. (Q.2726.3 §3.5.1)", ""},
		{"cdvt-chain", func(s *scenario.Scenario) { s.Exchanges[2].CS1 = true }, "so C discards it. (Q.2726.3 §3.5.3)", "§3.5.1"},
		{"cdvt-chain", func(s *scenario.Scenario) { s.Call.AnswerCDVT["backward-rm"] = 5 }, "no tolerance for RM cells, so the one in the answer is left out", ""},
		{"modification-rejected", func(s *scenario.Scenario) { s.Then[0].Fields = []string{minimumDescriptor + ".forward-pcr01 = 12000"} }, "(Q.2725.4; provisional)", "§11.1"},
		{"gvns-dedicated", none, "TE2 passes backward GVNS on unchanged. (Q.735.6 §6.5.2.6)", ""},
		{"uus1-essential", none, "IWU maps B-ISUP REL to ISUP. (Q.2650 Table 23)", ""},
		{"uus2-essential", none, "IWU maps B-ISUP REL to ISUP. (Q.2650 Table 24)", ""},
		{"uus3-essential", none, "IWU maps B-ISUP REL to ISUP. (Q.2650 Table 26; provisional)", ""},
		{"uus1", func(s *scenario.Scenario) { s.Call.Response = "automatic" }, "so the answer carries it. (provisional)", ""},
		{"multipoint", none, "every party is on the one called access", ""},
	} {
		if why := allWhy(example(t, c.example, c.change)); !strings.Contains(why, c.says) || c.denies != "" && strings.Contains(why, c.denies) {
			t.Errorf("%s should say %q and not %q:\n%s", c.example, c.says, c.denies, why)
		}
	}
}

func TestPartyMessagesClaimNoTableAndNoCDVT(t *testing.T) {
	r := example(t, "multipoint")
	for _, i := range []int{sent(r, "A", "IAM")[1], sent(r, "C", "ADD PARTY")[0]} {
		why := strings.Join(r.Steps[i].Why(), "\n")
		if !strings.Contains(why, "uses the table for SETUP (Q.2650 Table 1). (provisional)") || strings.Contains(why, "Forward CDVT") != (r.Steps[i].Name == "IAM") {
			t.Errorf("%s: %s", r.Steps[i].Name, why)
		}
	}
}

func TestANodeWithoutCDVTHasNoPrimitiveForIt(t *testing.T) {
	r := example(t, "cdvt-unsupported")
	for _, i := range []int{sent(r, "A", "IAM")[0], sent(r, "C", "ANM")[0]} {
		var carriers []string
		for _, p := range r.Steps[i].Primitives() {
			if slices.Contains(p.Parameters, "CDVT") || strings.HasPrefix(p.Name, "Link_Information") {
				carriers = append(carriers, r.Nodes[p.Node].Name)
			}
		}
		if len(carriers) != 2 || slices.Contains(carriers, "B") {
			t.Errorf("CDVT in the %s is in primitives of %q", r.Steps[i].Name, carriers)
		}
	}
}

func TestImplicitUserData(t *testing.T) {
	r := example(t, "uus1-implicit", func(s *scenario.Scenario) { s.Call.ACM = "early" })
	expect(t, first(t, r, "B", "SETUP"), "user-to-user-information.user-information = Hi")
	links := r.Steps[sent(r, "B", "CPG")[0]].Mappings[0].Links
	if last := links[len(links)-1]; last.Table.Number != "16" || !strings.Contains(last.Text, "names only the ACM") {
		t.Errorf("the CPG's user data is explained as %q (%s)", last.Text, last.Ref())
	}
}
