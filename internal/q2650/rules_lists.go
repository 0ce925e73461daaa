package q2650

import "github.com/isuplab/isuplab/internal/wire"

// The rules for elements that DSS2 repeats and B-ISUP folds into one parameter.

const (
	repeatIndicator = "broadband-repeat-indicator"
	progress        = "progress-indicator"

	unordered = "no prioritized order"
	ascending = "prioritized list, ascending order"

	// mostProgress is how many progress indicators we take a DSS2 message to hold. The figure is in Q.2931.
	mostProgress = 2

	foldAbout  = "B-ISUP has one parameter for this element, even if the element is repeated."
	primeAbout = "DSS2 can repeat this element. In B-ISUP, the first one has its own parameter, and any others share a second parameter, which has “prime” in its name."
)

var (
	folded      = &rule{foldAbout, func(x *mapper) { x.foldAll(unordered, true) }, unfoldAll}
	foldedUp    = &rule{foldAbout, foldAscending, unfoldAll}
	foldedLoose = &rule{foldAbout, func(x *mapper) { x.foldAll(unordered, false) }, unfoldAll}
	primed      = &rule{primeAbout, func(x *mapper) { x.splitPrime(true) }, joinPrime}
	primedLoose = &rule{primeAbout, func(x *mapper) { x.splitPrime(false) }, joinPrime}
	single      = &rule{unchanged, firstOnly, firstOnly}
	inBand      = &rule{"Tones or an announcement in the network are reported to the caller as a progress indicator. Nothing from the called user maps to it.", nil, reportInBand}
)

func firstOnly(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil {
		x.put(n, x.targetKey(0))
	}
}

func foldAscending(x *mapper) {
	notes := x.notes
	x.foldAll(ascending, true)
	x.notes = notes // They also set the priority of a single instance.
}

func (x *mapper) foldAll(priority string, ordered bool) {
	if all := x.takeAll(x.sourceKey(0)); len(all) > 0 {
		x.fold(all, all[0], x.targetKey(0), priority, ordered)
		if len(all) > 1 && x.row.notes == "" {
			x.weChoose("This table does not say that the element can be repeated. We put the repeated elements in one parameter, as Table 1 does.")
		}
		x.notesIf(len(x.link.Pairs) > 1)
	}
}

// fold puts elements into one parameter. If the list is ordered, a repeat indicator before first gives the priority.
func (x *mapper) fold(elements []*wire.Node, first *wire.Node, to, priority string, ordered bool) {
	if before := first.Neighbour(-1); ordered && before != nil && before.Key() == repeatIndicator && x.claim(before) {
		x.set(before, to+".repeat-indicator", "present", stated("B-ISUP has no repeat indicator element. This field says that one stood before the list in DSS2."))
		x.move(before.Find("priority"), to+".priority")
	} else {
		x.fill(nil, to+".priority", priority, x.priorityRule(priority, ordered, len(elements) > 1 || elements[0] != first))
	}
	for _, n := range elements {
		x.put(n, x.draft.Next(to+".instance"))
	}
}

// priorityRule explains the priority of a list that takes none from a repeat indicator. Only a note can state it.
func (x *mapper) priorityRule(priority string, ordered, repeated bool) fieldRule {
	switch noted := x.notes != ""; {
	case priority == ascending && noted:
		return stated("No repeat indicator came with the element, so the list is marked as being in ascending order of priority.")
	case priority == ascending:
		return chosen("This table gives no priority. We mark the list as being in ascending order, as Table 1 does.")
	case noted && repeated && !ordered:
		return stated("When this element is repeated, the list is marked as having no order of priority.")
	}
	return chosen("The table gives no priority for this case, so we mark the list as having no order.")
}

func (x *mapper) splitPrime(ordered bool) {
	all := x.takeAll(x.sourceKey(0))
	if len(all) > 0 {
		x.put(all[0], x.targetKey(0))
	}
	if len(all) > 1 {
		x.fold(all[1:], all[0], x.targetKey(1), unordered, ordered)
	}
}

func unfoldAll(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil {
		x.restoreIndicator(n)
		x.unfold(n)
		if len(x.Drafts) == 1 {
			x.notes = nth(x.notes, 0) // A second note is about a further PROGRESS.
			x.notesIf(len(n.All("instance")) > 1)
		} else if x.targetKey(0) == progress {
			x.weChoose("We put at most two progress indicators in one PROGRESS, and the rest in further ones.")
		}
	}
}

func joinPrime(x *mapper) {
	prime := x.take(x.sourceKey(1))
	x.restoreIndicator(prime)
	firstOnly(x)
	if prime != nil {
		x.unfold(prime)
	}
}

func (x *mapper) restoreIndicator(n *wire.Node) {
	if n.Get("repeat-indicator") == "1" {
		path := x.draft.Next(repeatIndicator)
		x.pair(n.Find("repeat-indicator"), path, chosen("The sender had a repeat indicator before this list, so we put one there again."))
		x.move(n.Find("priority"), path+".priority")
	}
}

// instances returns what a folded parameter holds; if that is nothing, it drops it.
func (x *mapper) instances(n *wire.Node) []*wire.Node {
	all := n.All("instance")
	if len(all) == 0 {
		x.weDrop(n, "It holds no instance of the element.")
	}
	return all
}

func (x *mapper) unfold(n *wire.Node) {
	for _, instance := range x.instances(n) {
		i, path := x.place(x.targetKey(0))
		x.copyInto(x.Drafts[i], instance, path)
		x.pairIn(i, instance, path, copied)
	}
}

// place finds the draft and path for one more element. A PROGRESS that is full is followed by another.
func (x *mapper) place(key string) (draft int, path string) {
	last := x.Drafts[len(x.Drafts)-1]
	if key != progress || x.target.Acronym != "PROGRESS" {
		return 0, x.draft.Next(key)
	}
	if last.Has(key + "[" + string(rune('0'+mostProgress)) + "]") {
		last = newDraft(x.to, "PROGRESS")
		x.Drafts = append(x.Drafts, last)
	}
	return len(x.Drafts) - 1, last.Next(key)
}

func reportInBand(x *mapper) {
	n := x.take(x.sourceKey(0))
	if n.Get("") != "1" {
		x.drop(n, "It gives no indication.")
		return
	}
	x.notes = ""
	_, path := x.place(progress)
	x.fill(nil, path+".location", "public network serving the local user", chosen("The table gives no location. We name the network of the exchange that makes the element."))
	x.set(n, path+".progress-description", "8", stated("DSS2 has no in-band information indicator. This progress description tells the caller to listen for tones or an announcement."))
}
