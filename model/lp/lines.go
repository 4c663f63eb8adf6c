package lp

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
)

const (
	// maxLineBytes is far beyond any real line, and stops a binary file early.
	maxLineBytes = 1 << 16
	// maxTextBytes bounds a file's unzipped size, and keeps its entries countable in an int32.
	maxTextBytes int64 = 4 << 30
)

// lineReader reads a text, gzipped or not, and words its errors by line.
type lineReader struct {
	scanner *bufio.Scanner
	number  int
	left    int64 // bytes that may still be read
	err     error
}

func newLineReader(r io.Reader) (*lineReader, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("the gzip header is damaged: %w", err)
		}
		r = unzipped
	}
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, maxLineBytes), maxLineBytes)
	return &lineReader{scanner: scanner, left: maxTextBytes}, nil
}

// next returns the next line without its trailing blanks, valid until the next call.
// Once ok is false, err says whether the text ended well.
func (l *lineReader) next() (line []byte, ok bool) {
	scanned := l.scanner.Scan()
	if err := l.scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
		l.err = fmt.Errorf("line %d: the line is longer than %d KiB", l.number+1, maxLineBytes>>10)
	} else if err != nil {
		l.err = fmt.Errorf("line %d: the file cannot be read to its end: %w", l.number+1, err)
	}
	if !scanned || l.err != nil {
		return nil, false
	}
	l.number++
	line = l.scanner.Bytes()
	if l.left -= int64(len(line)) + 1; l.left < 0 {
		l.err = l.errorf("the text is longer than %d GiB", maxTextBytes>>30)
	} else if bytes.IndexByte(line, 0) >= 0 {
		l.err = l.errorf("the file is binary or UTF-16; save it as plain text")
	}
	if l.number == 1 {
		line = bytes.TrimPrefix(line, []byte("\ufeff"))
	}
	for len(line) > 0 && line[len(line)-1] <= ' ' {
		line = line[:len(line)-1]
	}
	return line, l.err == nil
}

func (l *lineReader) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", max(l.number, 1), fmt.Errorf(format, args...))
}

// appendFields appends the blank-separated words of a line.
func appendFields(fields [][]byte, line []byte) [][]byte {
	for at := 0; at < len(line); at++ {
		from := at
		for at < len(line) && line[at] > ' ' {
			at++
		}
		if at > from {
			fields = append(fields, line[from:at])
		}
	}
	return fields
}

// quoted shows a file's text in a message, escaped and cut short.
func quoted[T string | []byte](text T) string {
	const most = 80
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "..."
	}
	return strconv.Quote(string(text))
}

// readFile opens a file for read, and names it in any error.
func readFile[T any](path string, read func(io.Reader) (*T, error)) (*T, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	content, err := read(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return content, nil
}
