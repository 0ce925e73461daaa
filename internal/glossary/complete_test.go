package glossary

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
)

// shown lists the folders whose text can reach the page.
var shown = []string{
	"../capture", "../course", "../figure", "../input", "../lesson", "../listing", "../output", "../q2650",
	"../sim", "../sip", "../strictjson", "../tables", "../textfile", "../wire", "../../ui",
}

// notAcronyms lists, by reason, the words in capitals that need no entry.
var notAcronyms = map[string]string{
	"types of ASN.1": "BIT BOOLEAN ENUMERATED EXTERNAL IDENTIFIER INTEGER NULL OBJECT OCTET SEQUENCE SET STRING " +
		"BMPString IA5String UTCTime UTF8String",
	"words of SIP":                         "ACK BYE CANCEL CSeq INFO INVITE MESSAGE OPTIONS PRACK PUBLISH REFER SUBSCRIBE UPDATE",
	"words of HTTP":                        "GET POST PUT",
	"Yate's names, read but never shown":   "BLK CGA CNF CPR CUA UEC",
	"names of file formats":                "GIF JPEG K12 LZ4 WebP ZIP",
	"the two B-channels":                   "B1 B2",
	"invented CLLI codes":                  "EXMPDCAA01T 0001EXMPDCAA01TEXMPDCBB01T",
	"shapes of dates and times":            "AM PM UTC DD OO YY YYYY YYOODD YYYYOODD YYYYOODDhhmmss YYYYOODDThhmmss YODhms",
	"Roman numerals":                       "II III",
	"characters that a parser looks for":   "HEP3 PK TZ",
	"a command in the path of an SVG":      "M0",
	"the two hex digits of an escape, \\x": "xNN",
}

var (
	word        = regexp.MustCompile(`[A-Za-z0-9]+`)
	capitalised = regexp.MustCompile(`[A-Z].*[A-Z]|^[A-Z]\d`)
	// A name in a program, such as ArrowDown; a number in hex; or the alphabet of a parser.
	notProse = regexp.MustCompile(`^[A-Z]?[a-z]+([A-Z]+[a-z]+)+$|^0x|ABCDEF`)
	// A lesson's link to a capture is base64url.
	traceLink = regexp.MustCompile(`#trace=[\w-]+`)
)

func TestEveryAcronymOfThePageHasAnEntry(t *testing.T) {
	var exempt []string
	for _, words := range notAcronyms {
		exempt = append(exempt, strings.Fields(words)...)
	}
	for _, key := range []string{tables.DSS2, tables.Q931} {
		for _, message := range tables.Standard().Protocol(key).Messages {
			exempt = append(exempt, strings.Fields(message.Acronym)...)
		}
	}
	check := func(source, text string) {
		for _, w := range unexplained(traceLink.ReplaceAllString(text, "")) {
			if !slices.Contains(exempt, w) {
				t.Errorf("%s: add %s to terms.txt, or to notAcronyms", source, w)
				exempt = append(exempt, w)
			}
		}
	}
	for _, folder := range shown {
		eachText(t, folder, check)
	}
	for _, term := range All() {
		check("the entry for "+term.Acronym, term.Name+": "+term.About)
	}
}

func TestUnexplainedFindsWhatTheGlossaryLacks(t *testing.T) {
	got := unexplained("The XYZ, two QRSs, a B-ISUP IAM, docs/ISUP, ArrowDown, 0xFFFF, T99 and GoS.")
	if want := []string{"XYZ", "QRSs", "T99", "GoS"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// unexplained returns the words of a text that look like acronyms and are not in the glossary.
func unexplained(text string) []string {
	rest := []byte(text)
	for start, end := range Words(text) {
		copy(rest[start:], strings.Repeat(" ", end-start))
	}
	return slices.DeleteFunc(word.FindAllString(string(rest), -1), func(w string) bool {
		_, known := Lookup(w)
		return known || !capitalised.MatchString(w) || notProse.MatchString(w)
	})
}

// eachText visits the string literals and the data files below a folder, except those of tests.
func eachText(t *testing.T, folder string, visit func(path, text string)) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir() || strings.HasSuffix(path, "_test.go"):
			return nil
		case strings.HasSuffix(path, ".go"):
			return eachLiteral(path, visit)
		}
		data, err := os.ReadFile(path)
		visit(path, strings.ReplaceAll(string(data), `\n`, "\n")) // as JSON writes a line break
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func eachLiteral(path string, visit func(path, text string)) error {
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for node := range ast.Preorder(file) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, err := strconv.Unquote(literal.Value)
			if err != nil {
				return err
			}
			visit(path, text)
		}
	}
	return nil
}
