package lp

import "fmt"

// Shared marks a row or column that belongs to no block.
const Shared = -1

// Blocks is problem (2.1) of Berger's thesis: blocks of columns x_i tied together
// by shared columns y. A block's rows hold its own columns and shared ones; those that
// hold a shared column are its linking rows. A shared row holds shared columns only.
type Blocks struct {
	Problem *Problem
	Names   []string // one for each block
	// RowBlock and ColBlock give an index into Names, or Shared.
	RowBlock, ColBlock []int
}

// Validate reports a problem that is malformed or not of the form (2.1).
func (b *Blocks) Validate() error {
	p := b.Problem
	if p == nil {
		return fmt.Errorf("lp: the blocks have no problem")
	}
	if err := p.Validate(); err != nil {
		return err
	}
	if len(b.RowBlock) != p.NumRows() || len(b.ColBlock) != p.NumCols() {
		return fmt.Errorf("lp: the blocks do not cover %d rows and %d columns", p.NumRows(), p.NumCols())
	}
	for i, block := range b.RowBlock {
		if block < Shared || block >= len(b.Names) {
			return fmt.Errorf("lp: row %d is in block %d, of %d", i, block, len(b.Names))
		}
	}
	for j, block := range b.ColBlock {
		if block < Shared || block >= len(b.Names) {
			return fmt.Errorf("lp: column %d is in block %d, of %d", j, block, len(b.Names))
		}
		rows, _ := p.A.Column(j)
		for _, i := range rows {
			if block != Shared && b.RowBlock[i] != block {
				return fmt.Errorf("lp: column %d of block %s appears in row %d, outside it", j, b.Names[block], i)
			}
		}
	}
	return nil
}
