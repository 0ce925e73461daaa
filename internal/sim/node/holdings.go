package node

import "slices"

// A HoldingChange says that an exchange takes something, or gives it up.
type HoldingChange struct {
	ID          int
	Name, Value string // empty if it is given up
	Call        int    // the node's number for the call, or NoCall
	Record      bool   // it is in a call record, and is not a resource
	Replaced    bool   // it is given up because a new value takes its place
}

// Holdings are things that an exchange keeps and gives up together, such as the resources of one side of a call.
type Holdings struct{ items []HoldingChange }

// Hold notes something that the node keeps, in place of what it had under that name. Users keep nothing.
func (c *Core) Hold(holdings *Holdings, item HoldingChange) {
	if c.IsUser {
		return
	}
	if i := slices.IndexFunc(holdings.items, func(h HoldingChange) bool { return h.Name == item.Name }); i >= 0 {
		if holdings.items[i].Value == item.Value {
			return
		}
		c.output.Holdings = append(c.output.Holdings, HoldingChange{ID: holdings.items[i].ID, Replaced: true})
		holdings.items = slices.Delete(holdings.items, i, i+1)
	}
	c.lastID++
	item.ID = c.lastID
	holdings.items = append(holdings.items, item)
	c.output.Holdings = append(c.output.Holdings, item)
}

// Free gives up all of the holdings.
func (c *Core) Free(holdings *Holdings) {
	for _, item := range holdings.items {
		c.output.Holdings = append(c.output.Holdings, HoldingChange{ID: item.ID})
	}
	holdings.items = nil
}
