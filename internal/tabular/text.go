package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// ReadAll reads and closes a file, unless it holds more than limit bytes.
func ReadAll(file fs.File, limit int64) ([]byte, error) {
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("this is a folder, not a file")
	}
	tooLarge := fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	if info.Size() > limit {
		return nil, tooLarge
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Decode returns a text file as UTF-8 with composed accents, "\n" line ends and no byte-order
// mark. It reads UTF-8, UTF-16 and UTF-32, and Windows-1252 where the text is plausible as that.
func Decode(data []byte) ([]byte, error) {
	if from := encodingOf(data); from != nil {
		if from == charmap.Windows1252 {
			if err := checkWestern(data); err != nil {
				return nil, err
			}
		}
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("the text cannot be decoded: %w", err)
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is not a text file")
	}
	data = bytes.TrimSuffix(bytes.TrimLeft(data, "\ufeff"), []byte("\x1a"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return norm.NFC.Bytes(data), nil
}

// encodingOf returns nil for UTF-8. Without a mark, UTF-16 shows in the zero half of a first ASCII letter.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	pairs := len(data) >= 2 && len(data)%2 == 0
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), pairs && data[0] != 0 && data[1] == 0:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case starts("\xfe\xff"), pairs && data[0] == 0 && data[1] != 0:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}

// checkWestern refuses text that is not UTF-8 and would be garbled as Windows-1252: UTF-8 with
// stray bytes, and other code pages, which show as long runs of accented letters or odd signs among them.
func checkWestern(data []byte) error {
	const (
		oddSigns = "\xa4\xa6\xa8\xac\xaf\xb4\xb8\x81\x8d\x8f\x90\x9d"
		longRun  = 4
	)
	lineOf := func(i int) int { return 1 + bytes.Count(data[:i], []byte("\n")) }
	run, stray, composed := 0, -1, false
	var size int
	for i := 0; i < len(data); i += size {
		var r rune
		if r, size = utf8.DecodeRune(data[i:]); r < utf8.RuneSelf {
			run = 0
			continue
		}
		// Western letters and signs in UTF-8 are seldom made by chance; pairs such as É» give others.
		composed = composed || size > 2 || size == 2 && r <= 'ÿ'
		if size == 1 && stray < 0 {
			stray = i
		}
		if data[i] >= 0xc0 {
			run++
		}
		odd := i > 0 && data[i-1] >= utf8.RuneSelf && strings.IndexByte(oddSigns, data[i]) >= 0
		if size == 1 && (run >= longRun || odd) {
			return &Error{lineOf(i), "the text is neither UTF-8 nor Western European; save the file as UTF-8"}
		}
	}
	if composed {
		return &Error{lineOf(stray), "the file mixes UTF-8 with another encoding; retype this line's accents and signs, and save it as UTF-8"}
	}
	return nil
}

// Clean trims a name or a cell, composes its accents, turns no-break spaces into plain ones
// and drops the invisible characters that come with pasted text.
func Clean(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			text = norm.NFC.String(strings.Map(visible, text))
			break
		}
	}
	return strings.TrimSpace(text)
}

func visible(r rune) rune {
	switch {
	case r == '\u200b', r == '\ufeff', r == '\u00ad', r == '\u2060', r == '\u200e', r == '\u200f':
		return -1
	case unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}
