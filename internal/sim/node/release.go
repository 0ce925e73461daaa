package node

import "github.com/isuplab/isuplab/internal/wire"

// AwaitReleaseComplete watches over a release that a broadband side has sent.
// If no reply comes, the release is sent once more, and then the side is freed.
func (s *Side) AwaitReleaseComplete(timers *Timers, timer *Timer, release *wire.Message) {
	timers.StopAll()
	s.State = Releasing
	timers.Start(timer, func(why Reason) {
		s.Transmit(release, &Outgoing{Reasons: []Reason{why, s.Link.Say("%s sends the same release again.", s.Node.Subject)}})
		timers.Start(timer, func(why Reason) {
			s.Node.Note(why, Model.Say("", "%s frees its own end and alerts maintenance. "+
				"In a real network it would also reset the channel, which is not modelled.", s.Node.Subject))
			s.Node.Alert(MaintenanceAlert, "%s sent a release, but %s has not replied. So %s frees its own end of the link.",
				s.Node.Subject, s.Link.Peer, s.Node.Name)
			s.Close()
		})
	})
}
