package gvns

import (
	"cmp"
	"slices"
	"strings"
)

// A Database is the providers and their customers.
type Database struct {
	Providers []Provider
	Groups    []Group
}

// A Provider is a participating service provider.
type Provider struct {
	Name          string `json:"name" label:"Name" help:"The name by which members refer to this provider."`
	ID            string `json:"id" label:"Identification" help:"Sent as the originating participating service provider (OPSP). At most 7 digits."`
	CountryCode   string `json:"country_code,omitempty" label:"Country code" help:"It is removed from an international number to give a national number."`
	RoutingNumber string `json:"routing_number" label:"Routing number" help:"The international number that brings a call to this provider."`
}

// A Group is a GVNS customer.
type Group struct {
	Name    string   `json:"name" label:"Name" help:"The customer."`
	ID      string   `json:"id" label:"Identification" help:"Sent as the GVNS user group (GUG). At most 16 digits."`
	Members []Member `json:"members,omitempty" label:"Members" help:"The sites that belong to the customer's private network."`
}

// A Member is an on-net location of a group.
type Member struct {
	PrivateNumber string `json:"private_number" label:"Private number" help:"What other members dial."`
	Number        string `json:"number" label:"Public number" help:"The member's international number. The network recognizes a caller by it."`
	Provider      string `json:"provider" label:"Provider" help:"The name of the provider that serves this member."`
	Access        string `json:"access,omitempty" label:"Access" help:"Reported in backward GVNS." choices:"switched|dedicated|no-information" default:"switched"`
	NetworkNumber string `json:"network_number,omitempty" label:"Network-specific number" help:"If set, it replaces the public number as the terminating network routing number (TNRN)."`
	RoutingNumber string `json:"routing_number,omitempty" label:"Routing number" help:"If set, it is used in place of the provider's routing number."`
	Screening     string `json:"screening,omitempty" label:"Screening" help:"Which calls are not allowed for this member." choices:"none|other-providers|outgoing|incoming" default:"none"`
}

// Provider finds a provider by its name, or returns nil.
func (d Database) Provider(name string) *Provider {
	if i := slices.IndexFunc(d.Providers, func(p Provider) bool { return p.Name == name }); i >= 0 {
		return &d.Providers[i]
	}
	return nil
}

// Group finds a group by its identification, or returns nil.
func (d Database) Group(id string) *Group {
	if i := slices.IndexFunc(d.Groups, func(g Group) bool { return g.ID == id }); i >= 0 {
		return &d.Groups[i]
	}
	return nil
}

// Subscriber finds who has a public number. Both results are nil if nobody has.
func (d Database) Subscriber(number string) (*Group, *Member) {
	for i := range d.Groups {
		if m := d.Groups[i].find(func(m Member) bool { return m.Number == number }); m != nil {
			return &d.Groups[i], m
		}
	}
	return nil, nil
}

// Private finds a member by its private number, or returns nil. The group may be nil.
func (g *Group) Private(number string) *Member {
	return g.find(func(m Member) bool { return m.PrivateNumber == number })
}

func (g *Group) find(match func(Member) bool) *Member {
	if g != nil {
		if i := slices.IndexFunc(g.Members, match); i >= 0 {
			return &g.Members[i]
		}
	}
	return nil
}

// routingNumber is the number that brings a call to a member's provider.
func (d Database) routingNumber(m *Member) string {
	return cmp.Or(m.RoutingNumber, d.Provider(m.Provider).RoutingNumber)
}

// NumbersOf lists the public numbers of a provider's members, and the routing numbers that lead to it.
func (d Database) NumbersOf(provider string) (public, routing []string) {
	routing = []string{d.Provider(provider).RoutingNumber}
	for _, group := range d.Groups {
		for _, m := range group.Members {
			if m.Provider == provider {
				public, routing = append(public, m.Number), append(routing, d.routingNumber(&m))
			}
		}
	}
	return public, routing
}

// shortestE164 is the fewest digits that we take for a whole international number.
const shortestE164 = 7

// isE164 reports whether digits can be an international number. No country code starts with 0.
func isE164(digits string) bool {
	return len(digits) >= shortestE164 && !strings.HasPrefix(digits, "0")
}
