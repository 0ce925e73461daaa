package sim

import "slices"

// The transmission media, as a scenario names them.
const (
	speech       = "speech"
	audio        = "3.1-khz"
	unrestricted = "64k"
	preferred    = "64k-preferred"
)

const circuitsPerSystem = 30

var defaultServices = []Service{
	{Name: "speech", TMR: speech},
	{Name: "3.1-khz-audio", TMR: audio},
	{Name: "pstn", TMR: audio, Preference: "not-required"},
	{Name: "fax-2-3", TMR: audio},
	{Name: "64k-unrestricted", TMR: unrestricted},
	{Name: "fax-4", TMR: unrestricted, Preference: "required"},
	{Name: "7-khz-telephony", TMR: preferred, Fallback: speech},
	{Name: "videotelephony", TMR: preferred, Fallback: speech},
	{Name: "2x64k", TMR: "2x64k", Preference: "required"},
	{Name: "384k", TMR: "384k", Preference: "required"},
	{Name: "1536k", TMR: "1536k", Preference: "required"},
	{Name: "1920k", TMR: "1920k", Preference: "required"},
}

// rules returns the routing rules, in which an absent value means its default.
func (s *Scenario) rules() *Routing {
	if s.Routing == nil {
		return &Routing{}
	}
	return s.Routing
}

// service returns the call's row of the service table, or nil.
func (s *Scenario) service() *Service {
	for _, row := range slices.Concat(s.rules().Services, defaultServices) {
		if row.Name == or(s.Call.Service, speech) {
			return &row
		}
	}
	return nil
}
