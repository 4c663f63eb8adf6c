package lp_test

import (
	"slices"
	"strings"
	"testing"

	"intertie/model/lp"
)

const twoBlocks = `NAME
ROWS
 N z
 G a1
 G a2
 G b1
 L listed
 L unlisted
COLUMNS
 inA a1 1 a2 1
 inB b1 1
 inBoth a1 1 b1 1
 inMaster a2 1 listed 1
 inUnlisted b1 1 unlisted 1
 nowhere z 1
ENDATA
`

const twoBlocksDec = `\\ a comment
PRESOLVED
0
NBLOCKS 2
BLOCK 1
a1 a2
block 2
b1
MASTERCONSS
listed
`

func TestReadDec(t *testing.T) {
	blocks, err := lp.ReadDec(strings.NewReader(twoBlocksDec), read(t, twoBlocks).Problem)
	if err != nil {
		t.Fatal(err)
	}
	const s = lp.Shared
	if !slices.Equal(blocks.RowBlock, []int{0, 0, 1, s, s}) || !slices.Equal(blocks.ColBlock, []int{0, 1, s, s, s, s}) || len(blocks.Names) != 2 {
		t.Errorf("got %+v", blocks)
	}
}

func TestReadDecRefusesByLine(t *testing.T) {
	p := read(t, twoBlocks).Problem
	for _, c := range []struct{ old, new, want string }{
		{"b1", "b9", `line 8: the LP has no constraint named "b9"`},
		{"b1", "a1", `line 8: row "a1" is already listed on line 6`},
		{"block 2", "block 1", "line 7: there is a second BLOCK 1"},
		{"block 2", "block", `line 8: BLOCK needs a whole number, not "b1"`},
		{"NBLOCKS 2", "NBLOCKS 99999999999", "line 4: NBLOCKS is 99999999999, but the file has 2"},
		{"BLOCK 1\n", "", "line 5: expected NBLOCKS, BLOCK or MASTERCONSS"},
		{"\n0", "\n1", "line 3: these are the blocks of a presolved problem"},
		{"listed", "LINKINGVARS", "line 10: remove the LINKINGVARS section"},
		{"listed", "BLOCK", "line 10: the file ends before the number of BLOCK"},
		{twoBlocksDec, "", "line 1: the file has no BLOCK"},
	} {
		_, err := lp.ReadDec(strings.NewReader(strings.Replace(twoBlocksDec, c.old, c.new, 1)), p)
		if err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzReadDec(f *testing.F) {
	mps, err := lp.ReadMPS(strings.NewReader(twoBlocks))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(twoBlocksDec)
	f.Fuzz(func(t *testing.T, text string) {
		blocks, err := lp.ReadDec(strings.NewReader(text), mps.Problem)
		if err == nil {
			err = blocks.Validate()
		}
		if err != nil && !strings.HasPrefix(err.Error(), "line ") && !strings.Contains(err.Error(), "gzip") {
			t.Fatal(err)
		}
	})
}
