package lp

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// ReadDecFile reads a file as ReadDec does, and names it in any error.
func ReadDecFile(path string, p *Problem) (*Blocks, error) {
	return readFile(path, func(r io.Reader) (*Blocks, error) { return ReadDec(r, p) })
}

// ReadDec reads the blocks of p, whose rows must have names, from GCG's .dec format.
//
// Rows under MASTERCONSS, and rows not listed, are shared. A column is shared unless
// all its rows lie in one block. The limits on size are those of ReadMPS.
func ReadDec(r io.Reader, p *Problem) (*Blocks, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	lines, err := newLineReader(r)
	if err != nil {
		return nil, err
	}
	d := decReader{
		lines: lines, rows: make(map[string]int, p.NumRows()), listedAt: make([]int, p.NumRows()), labels: map[int]bool{},
		blocks: &Blocks{Problem: p, RowBlock: slices.Repeat([]int{Shared}, p.NumRows())},
	}
	for i, name := range p.RowNames {
		d.rows[name] = i
	}
	for line, ok := lines.next(); ok; line, ok = lines.next() {
		if err := d.readLine(strings.TrimSpace(string(line))); err != nil {
			return nil, lines.errorf("%w", err)
		}
	}
	switch found := len(d.blocks.Names); {
	case lines.err != nil:
		return nil, lines.err
	case d.awaited != "":
		return nil, lines.errorf("the file ends before the number of %s", d.awaited)
	case found == 0:
		return nil, lines.errorf("the file has no BLOCK")
	case d.declaredAt > 0 && d.declared != found:
		return nil, fmt.Errorf("line %d: NBLOCKS is %d, but the file has %d", d.declaredAt, d.declared, found)
	}
	d.blocks.assignColumns()
	return d.blocks, nil
}

type decReader struct {
	lines    *lineReader
	blocks   *Blocks
	rows     map[string]int
	listedAt []int        // by row, the line that lists it
	labels   map[int]bool // the blocks' numbers so far

	awaited              string // the keyword whose number comes next
	inList               bool
	current              int // the block being listed, or Shared
	declared, declaredAt int // NBLOCKS and its line
}

func (d *decReader) readLine(line string) error {
	if row, known := d.rows[line]; known && d.inList && d.awaited == "" { // the name may hold spaces
		return d.list(row)
	}
	for word := range strings.FieldsSeq(line) {
		if word[0] == '\\' { // a comment
			break
		}
		if err := d.readWord(word); err != nil {
			return err
		}
	}
	return nil
}

func (d *decReader) readWord(word string) error {
	if d.awaited != "" {
		return d.readNumber(word)
	}
	switch keyword := strings.ToUpper(word); keyword {
	case "PRESOLVED", "NBLOCKS", "CONSDEFAULTMASTER", "BLOCK", "BLOCKCONSS", "BLOCKCONS":
		d.awaited, d.inList = keyword, false
		return nil
	case "MASTERCONSS", "MASTERCONS":
		d.current, d.inList = Shared, true
		return nil
	case "BLOCKVARS", "MASTERVARS", "LINKINGVARS":
		return fmt.Errorf("remove the %s section: a column's block follows from its rows", keyword)
	}
	row, known := d.rows[word]
	switch {
	case !d.inList:
		return fmt.Errorf("expected NBLOCKS, BLOCK or MASTERCONSS, but found %s", quoted(word))
	case !known:
		return fmt.Errorf("the LP has no constraint named %s", quoted(word))
	}
	return d.list(row)
}

func (d *decReader) readNumber(word string) error {
	keyword := d.awaited
	d.awaited = ""
	n, err := strconv.Atoi(word)
	if err != nil || n < 0 {
		return fmt.Errorf("%s needs a whole number, not %s", keyword, quoted(word))
	}
	switch keyword {
	case "PRESOLVED":
		if n != 0 {
			return errors.New("these are the blocks of a presolved problem; only PRESOLVED 0 fits the MPS file")
		}
	case "CONSDEFAULTMASTER":
		if n != 1 {
			return errors.New("rows that are not listed go to the master, so CONSDEFAULTMASTER must be 1")
		}
	case "NBLOCKS":
		d.declared, d.declaredAt = n, d.lines.number
	default:
		if d.labels[n] {
			return fmt.Errorf("there is a second BLOCK %d", n)
		}
		d.labels[n], d.current, d.inList = true, len(d.blocks.Names), true
		d.blocks.Names = append(d.blocks.Names, "block "+strconv.Itoa(n))
	}
	return nil
}

func (d *decReader) list(row int) error {
	if at := d.listedAt[row]; at > 0 {
		return fmt.Errorf("row %s is already listed on line %d", quoted(d.blocks.Problem.RowNames[row]), at)
	}
	d.listedAt[row], d.blocks.RowBlock[row] = d.lines.number, d.current
	return nil
}

// assignColumns gives each column the block of its rows, if they have but one.
func (b *Blocks) assignColumns() {
	b.ColBlock = slices.Repeat([]int{Shared}, b.Problem.NumCols())
	for j := range b.ColBlock {
		rows, _ := b.Problem.A.Column(j)
		elsewhere := func(i int32) bool { return b.RowBlock[i] != b.RowBlock[rows[0]] }
		if len(rows) > 0 && !slices.ContainsFunc(rows, elsewhere) {
			b.ColBlock[j] = b.RowBlock[rows[0]]
		}
	}
}
