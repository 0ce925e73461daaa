package node

// A Reading is the value that a quantity has at one side of a node. The plots are drawn from readings.
type Reading struct {
	Series, Quantity string // such as a tolerance, and "forward"
	Side             End
	FarEnd           bool // the value holds at the neighbour's end of the link
	Value            int

	// Note says what gave the value, unless that is only what the link or the exchange adds: "default", "shaped to".
	Note   string
	Limits []Limit // that the node holds the value to
	Broken *Limit  // the limit because of which the node fails the call
}

// A Limit is a bound on a quantity.
type Limit struct {
	Name  string
	Value int
}

// Measure reports a reading.
func (c *Core) Measure(r Reading) { c.output.Readings = append(c.output.Readings, r) }
