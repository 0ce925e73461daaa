package callview

import (
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
)

// settingWords are the choices of a scenario that do not read well with their hyphens made spaces.
const settingWords = `bisup=B-ISUP|isup=ISUP|q767=ISUP of Q.767|tup=TUP|r2=R2|no5=No. 5|pstn=from the PSTN|mlpp=MLPP|ccbs=CCBS|ccnr=CCNR` +
	`|3.1-khz=3.1 kHz audio|3.1-khz-audio=3.1 kHz audio|7-khz-telephony=7 kHz telephony|fax-2-3=fax, group 2 or 3|fax-4=fax, group 4` +
	`|64k=64 kbit/s|64k-preferred=64 kbit/s preferred|64k-unrestricted=64 kbit/s unrestricted|2x64k=2 × 64 kbit/s` +
	`|384k=384 kbit/s|1536k=1536 kbit/s|1920k=1920 kbit/s|as-call=as the call|as-access=as the access|ABT-DT=ABT-DT|ABT-IT=ABT-IT` +
	`|alerting=rings, then answers|automatic=answers at once|progress=reports progress, then answers|busy=is busy|no-answer=never answers` +
	`|upstream=the end nearer the caller|downstream=the end nearer the called user|called=the called user|caller=the caller|`

// settingWord words a choice for the form.
func settingWord(choice string) string {
	for entry := range strings.SplitSeq(settingWords, "|") {
		if word, ok := strings.CutPrefix(entry, choice+"="); ok {
			return word
		}
	}
	return strings.Replace(strings.ReplaceAll(choice, "-", " "), "uus", "UUS", 1)
}

// ending says that a call is not answered. It has not failed if a user has simply hung up.
func ending(cause int) string {
	if cause == int(node.NormalClearing) {
		return "The call ends here, before an answer, with cause " + strconv.Itoa(cause) + "."
	}
	return "The call fails here, with cause " + strconv.Itoa(cause) + "."
}
