package q2650

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/isuplab/isuplab/internal/wire"
)

const (
	userIndicators = "user-to-user-indicators"
	status         = "called-partys-indicators.called-partys-status"

	// What a service's two bits say in a request, and in a response.
	notEssential, essential = 2, 3
	notProvided             = 1
)

var (
	alerts     = &rule{"The called party's status says that the user is being alerted.", alertingIn, statusOut}
	progresses = &rule{"The called party's status gives no indication, since nobody is being alerted.", noIndicationIn, statusOut}

	// noticeCarrier gives a notification a message to travel in, where Q.2650 names none.
	noticeCarrier = &rule{"Q.2650 names no message for this notification. We use NOTIFY in DSS2, and in B-ISUP a CPG or ACM that reports no alerting.",
		ours(progresses.in), ours(statusOut)}

	userData     = &rule{"The network passes the users' data on without reading it.", userDataBoth, userDataBoth}
	userDiscards = &rule{"The table lists the indicators but no values. We use them to say that the caller's data was discarded.",
		ours(userDiscardsIn),
		func(x *mapper) { x.dropAll("DSS2 has no element for it.") }}

	suspends = &rule{"DSS2 has no suspend or resume message, so the user gets a notification.", nil, suspendsOut}
	pauses   = &rule{unchanged, pausesBoth, pausesBoth}
	declines = &rule{"DSS2 has no explicit user-to-user service, so the local exchange answers that it is not provided.", nil, declineService}
	refuses  = &rule{"The caller requires an explicit user-to-user service, which DSS2 does not have. The local exchange releases the call with cause 29. Cause 69 is also allowed.", nil, refuseCall}
	identify = &rule{"The caller's exchange answers the request itself, and sends nothing to the caller.", nil, identifyCaller}

	callerNumber = &rule{"The exchange gives the calling number that it sent in the IAM.", nil, giveCallerNumber}
	callerDetail = &rule{"The exchange repeats this part of the caller's identity from the IAM.", nil, repeatFromIAM}

	precedence  = &rule{"", dropPrecedence, dropPrecedence}
	gvnsCrosses = &rule{"This clause of Q.2650 says nothing about ISUP. We copy the parameter between ISUP and B-ISUP.",
		ours((*mapper).copyEach), ours((*mapper).copyEach)}

	// repeated is for a row that restates one of the basic call.
	repeated = &rule{"As for the basic call.", nil, func(x *mapper) { x.saidBefore() }}
	// outcome is for a row that shows what the row before it sends back.
	outcome = &rule{about: "This is sent back."}
	refusal = &rule{"The refusal is passed on to ISUP with its cause.", nil, refusalOut}
)

func alertingIn(x *mapper) {
	x.set(x.Source.Find("message-type"), status, "alerting", stated("B-ISUP has no alerting message. The status in the ACM or CPG says that the user is being alerted."))
}

func noIndicationIn(x *mapper) {
	x.set(x.Source.Find("message-type"), status, "no indication", stated("This message does not say that the user is being alerted, so the status gives no indication."))
}

func statusOut(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil {
		x.pair(n.Find("called-partys-status"), "message-type", stated("The user is sent ALERTING only if the status is alerting."))
	}
}

func alerting(m *wire.Message) bool {
	n := m.Find(status)
	return n != nil && n.Meaning() == "alerting"
}

// reportsProgress reports whether a B-ISUP message gives a progress indicator in DSS2.
func reportsProgress(m *wire.Message) bool {
	n := m.Root.Child(progress)
	return n.Child("instance") != nil && whole(n) || m.Get("in-band-information-indicator") == "1"
}

// The conditions of the tables for ACM and CPG. From DSS2, the message is CPG once an ACM has gone.

func (x *mapper) fits(acmSent, outward bool) bool {
	if x.from.Key == dss2 {
		return x.ACMSent == acmSent
	}
	return outward
}

func alertingInCPG(x *mapper) bool { return x.fits(true, alerting(x.Source)) }
func alertingInACM(x *mapper) bool { return x.fits(false, alerting(x.Source)) }
func progressInCPG(x *mapper) bool {
	return x.fits(true, !alerting(x.Source) && reportsProgress(x.Source))
}
func progressInACM(x *mapper) bool {
	return x.fits(false, !alerting(x.Source) && reportsProgress(x.Source))
}

// The codes of the notifications of each service, parted by commas.
const (
	waitingNotices    = "96"
	holdNotices       = "121,122"
	conferenceNotices = "66,67,68,69,70,71,72,73,74,75"
	threePartyNotices = "66,67"
	transferNotices   = "105,106"
)

func (x *mapper) notifications() []*wire.Node {
	return x.Source.Root.All(column(x.from.Key, "generic-notification-indicator", "notification", "notification-indicator"))
}

// notifies reports whether the source has a notification with one of these codes.
func (x *mapper) notifies(codes string) bool {
	return slices.ContainsFunc(x.notifications(), func(n *wire.Node) bool { return among(codes, n.Get("notification")) })
}

// aboutTransfer reports whether the source names a call transfer in any way.
func aboutTransfer(x *mapper) bool {
	const callTransfer = "1"
	activation := x.Source.Root.Child("service-activation")
	activates := activation != nil &&
		slices.ContainsFunc(activation.All("feature-code"), func(n *wire.Node) bool { return n.Get("") == callTransfer })
	return activates || x.notifies(transferNotices) || x.Source.Find("call-transfer-number") != nil
}

func dropPrecedence(x *mapper) {
	x.dropAll("Broadband ISDN has no precedence or preemption, so the parameter is discarded.")
}

func userDataBoth(x *mapper) {
	if x.NoUUS1 {
		x.ourRow = true // The tables say nothing of a subscription.
		x.dropAll("The user does not subscribe to user-to-user service 1 (UUS1).")
	} else {
		firstOnly(x)
	}
	if x.Source.Name() == "CPG" || x.target.Acronym == "CPG" {
		x.weChoose("The table names only the ACM. If the ACM was sent early, we put the users' data in the CPG.")
	}
}

var answersRequest = stated("These indicators answer the caller, so they are a response and not a request.")

func userDiscardsIn(x *mapper) {
	if x.UUIDiscarded {
		x.fill(nil, userIndicators+".type", "response", answersRequest)
		x.set(nil, userIndicators+".network-discard", "1", chosen("The called user did not get the IAM's user-to-user information. We tell the caller's side with this bit."))
	}
}

func pausesBoth(x *mapper) {
	x.copyEach()
	if x.Source.Get(x.sourceKey(0)+".initiator") == "1" {
		x.weChoose("The table shows only a suspend or resume that comes from a user. We also pass on one that comes from the network.")
	}
}

func suspendsOut(x *mapper) {
	n, meaning := x.take(x.sourceKey(0)), "user suspended"
	if x.Source.Name() == "RES" {
		meaning = "user resumed"
	}
	if n.Get("initiator") == "0" {
		x.set(n.Find("initiator"), x.targetKey(0)+".notification", meaning, stated("When a user suspends or resumes the call, the DSS2 user is told so in a notification."))
	} else {
		x.drop(n, "It comes from the network. The table maps only a suspend or resume that comes from a user.")
	}
}

// asks reports whether the source requests a user-to-user service in this way.
func (x *mapper) asks(service, how int) bool { return asks(x.Source, service, how) }

func asks(m *wire.Message, service, how int) bool {
	value, _ := m.Int(userIndicators + ".service-" + strconv.Itoa(service))
	return value == how && m.Get(userIndicators+".type") == "0"
}

// insists holds for an essential request, and for the release that refuses it.
func insists(service int) func(*mapper) bool {
	return func(x *mapper) bool {
		if x.Source.Name() == "REL" {
			return x.setup != nil && asks(x.setup, service, essential) && among("29,69", x.Source.Get("cause-indicators.cause-value"))
		}
		return x.asks(service, essential)
	}
}

func refusalOut(x *mapper) {
	if x.saidBefore() {
		return
	}
	x.copyEach()
	if x.table.Number == "26" {
		x.weChoose("Our copy of the table has nothing on the ISUP side of the REL. We pass the cause on, as Tables 23 and 24 do.")
	}
}

// wishes holds for a request that is not essential, and for the answer to it. At
// the destination it does not, if the call is refused for another service.
func wishes(service int) func(*mapper) bool {
	return func(x *mapper) bool {
		if x.Source.Get(userIndicators+".type") == "1" {
			value, _ := x.Source.Int(userIndicators + ".service-" + strconv.Itoa(service))
			return value == notProvided
		}
		refused := x.to.Key == dss2 && x.Source.Name() == "IAM" && (x.asks(1, essential) || x.asks(2, essential) || x.asks(3, essential))
		return x.asks(service, notEssential) && !refused
	}
}

// reply sets a field of the message that goes back.
func (x *mapper) reply(name string, from *wire.Node, path, value string, why fieldRule) {
	if x.Reply == nil {
		x.Reply = newDraft(x.from, name)
	}
	x.Reply.Set(path, value)
	x.pairIn(InReply, from, path, why)
}

// fillReply is fill for the message that goes back.
func (x *mapper) fillReply(path, value string, why fieldRule) {
	x.Reply.Set(path, value)
	x.record(InReply, nil, path, why)
}

// service returns the source's field for the service that the table is about.
func (x *mapper) service() *wire.Node {
	n := x.Source.Root.Child(userIndicators)
	x.taken[n] = true
	return n.Find(x.table.service)
}

func declineService(x *mapper) {
	if x.Source.Get(userIndicators+".type") != "0" || !among("IAM,USR", x.Source.Name()) {
		x.dropAll("DSS2 has no element for it.")
		return
	}
	name := "USR"
	if x.Source.Name() == "IAM" {
		name = "ACM"
	}
	x.reply(name, x.service(), userIndicators+"."+x.table.service, strconv.Itoa(notProvided),
		stated("DSS2 does not have this service, and the call can continue without it. The exchange answers that it is not provided."))
	if name == "ACM" {
		x.Reply.Add("called-partys-indicators")
	}
	x.fillReply(userIndicators+".type", "response", answersRequest)
}

func refuseCall(x *mapper) {
	x.refused = true
	x.reply("REL", x.service(), "cause-indicators.cause-value", "29",
		stated("The caller says that the service is essential, and DSS2 does not have it. The table allows cause 29 or 69."))
	x.fillReply("cause-indicators.location", "public network serving the remote user", chosen("The table gives no location. We name the called user's network, which refuses the call."))
}

func identifyCaller(x *mapper) {
	n, response := x.take(x.sourceKey(0)), "mcid-response-indicators.mcid-response"
	switch {
	case n.Get("mcid-request") != "1":
		x.weDrop(n, "It does not ask for the caller's identity.")
	case x.NoMCID:
		x.reply("IRS", n.Find("mcid-request"), response, "not included", stated("The exchange cannot say who is calling, so it answers that the identity is not included."))
	default:
		x.reply("IRS", n.Find("mcid-request"), response, "included", stated("The exchange knows who is calling, so it answers that the identity is included."))
	}
}

// fromIAM returns the row's parameter as the call's B-ISUP IAM had it, or nil.
func (x *mapper) fromIAM() *wire.Node {
	if x.setup == nil || x.setup.Protocol.Key != bisup {
		return nil
	}
	if n := x.setup.Root.Child(x.row.BISUP); n != nil && whole(n) {
		return n
	}
	return nil
}

// repeatFromIAM copies the row's parameter from the call's IAM into the IRS that goes back.
func repeatFromIAM(x *mapper) {
	x.dropAll(noElement)
	if n := x.fromIAM(); n != nil && x.Reply != nil {
		x.Reply.CopyContent(x.row.BISUP, n)
		x.pairIn(InReply, nil, x.row.BISUP, stated("The exchange repeats what it sent in the IAM of this call."))
	}
}

// giveCallerNumber is repeatFromIAM, but gives the number of the caller's line if the IAM had no number.
func giveCallerNumber(x *mapper) {
	if x.Reply == nil || x.fromIAM().Get("digits") != "" {
		repeatFromIAM(x)
		return
	}
	x.reply("IRS", nil, callingNumber+".digits", cmp.Or(party{line: x.CallerLine}.ownLine(), callerLine),
		stated("No calling number is known from the IAM, so the exchange gives the number of the caller's line."))
	x.fillReply(callingNumber+".nature-of-address", "4", lineIsInternational)
	x.link.Text = "The exchange gives the number of the caller's line."
	if (party{line: x.CallerLine}).ownLine() == "" {
		x.weChoose("No number is known for the caller's line, so we give an invented one.")
	}
}

// identifies holds where the caller's identity is, or will be, given.
func identifies(x *mapper) bool {
	if x.Source.Name() == "IRS" {
		return x.Source.Get("mcid-response-indicators.mcid-response") == "1"
	}
	return !x.NoMCID
}
