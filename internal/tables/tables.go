// Package tables gathers the three protocols.
package tables

import (
	"sync"

	"github.com/isuplab/isuplab/internal/tables/bisup"
	"github.com/isuplab/isuplab/internal/tables/dss2"
	"github.com/isuplab/isuplab/internal/tables/isup"
	"github.com/isuplab/isuplab/internal/wire"
)

// The protocols' keys.
const (
	ISUP  = "isup"
	BISUP = "bisup"
	DSS2  = "dss2"
)

// Standard returns the protocols with no code corrected.
var Standard = sync.OnceValue(func() *wire.Suite {
	return wire.NewSuite(isup.Table, bisup.Table, dss2.Table)
})
