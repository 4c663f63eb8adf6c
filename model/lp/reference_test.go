package lp_test

import (
	"math"
	"testing"

	"intertie/internal/netlib"
	"intertie/internal/shared"
	"intertie/model/lp"
)

func TestNetlibSizes(t *testing.T) {
	list, err := netlib.List(shared.Path(t, "netlib"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range list {
		mps, err := lp.ReadMPSFile(want.Path)
		if err != nil {
			t.Error(err)
			continue
		}
		p := mps.Problem
		if err := p.Validate(); err != nil {
			t.Errorf("%s: %v", want.Name, err)
		}
		rows, entries := 0, 0 // the reference leaves out free rows
		byRow := p.A.Transpose(p.NumRows())
		for i := range p.NumRows() {
			if !math.IsInf(p.RowLower[i], 0) || !math.IsInf(p.RowUpper[i], 0) {
				rows++
				entries += int(byRow.Start[i+1] - byRow.Start[i])
			}
		}
		if rows != want.Rows || p.NumCols() != want.Cols || entries != want.Entries {
			t.Errorf("%d rows, %d columns and %d entries, want %+v", rows, p.NumCols(), entries, want)
		}
	}
}

func TestPGP2Blocks(t *testing.T) {
	mps, err := lp.ReadMPSFile(shared.Path(t, "blocks", "pgp2.mps.gz"))
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := lp.ReadDecFile(shared.Path(t, "blocks", "pgp2.dec"), mps.Problem)
	if err != nil {
		t.Fatal(err)
	}
	if err := blocks.Validate(); err != nil {
		t.Fatal(err)
	}
	sharedCols := 0
	for _, block := range blocks.ColBlock {
		if block == lp.Shared {
			sharedCols++
		}
	}
	if len(blocks.Names) != 576 || sharedCols != 4 {
		t.Errorf("%d blocks and %d shared columns, want 576 outcomes and 4 capacities", len(blocks.Names), sharedCols)
	}
}
