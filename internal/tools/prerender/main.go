// Command prerender prints the page as it opens, for the build to put into index.html.
package main

import (
	"fmt"

	"github.com/isuplab/isuplab/ui"
)

func main() { fmt.Print(ui.Prerender()) }
