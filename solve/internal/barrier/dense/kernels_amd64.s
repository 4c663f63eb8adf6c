// AVX2 and FMA versions of the loops in portable.go. Every row count is a multiple of four.

#include "textflag.h"

#define ZERO4(a, b, c, d) VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

// Adds Y12, Y13 and Y14, times one packed value, to a column of the tile.
#define ACCUMULATE(offset, a, b, c) \
	VBROADCASTSD offset(BX), Y15; \
	VFMADD231PD  Y12, Y15, a;     \
	VFMADD231PD  Y13, Y15, b;     \
	VFMADD231PD  Y14, Y15, c

// Subtracts a register from four numbers of the column at DI.
#define SUBTRACT(offset, a) \
	VMOVUPD offset(DI), Y15; \
	VSUBPD  a, Y15, Y15;     \
	VMOVUPD Y15, offset(DI)

// Subtracts a column of the tile from three runs of four rows, which start at R10, R11 and R12.
#define SUBTRACT_RUN(row, a) VMOVUPD (AX)(row*8), Y15; VSUBPD a, Y15, Y15; VMOVUPD Y15, (AX)(row*8)
#define SUBTRACT_RUNS(j, a, b, c) \
	MOVQ (8*j)(R8), AX; LEAQ (DI)(AX*8), AX; \
	SUBTRACT_RUN(R10, a); SUBTRACT_RUN(R11, b); SUBTRACT_RUN(R12, c)

#define SPILL(j, a, b, c) VMOVUPD a, (96*j)(SP); VMOVUPD b, (96*j+32)(SP); VMOVUPD c, (96*j+64)(SP)
#define COLUMN(j, r) MOVQ (8*j)(R8), r; LEAQ (DI)(r*8), r

// Subtract four rows, or one, from row CX on of a spilled column, at row AX of the target's.
#define FOUR_ROWS(j, r) VMOVUPD (r)(AX*8), Y0; VSUBPD (96*j)(SP)(CX*8), Y0, Y0; VMOVUPD Y0, (r)(AX*8)
#define ONE_ROW(j, r) VMOVSD (r)(AX*8), X0; VSUBSD (96*j)(SP)(CX*8), X0, X0; VMOVSD X0, (r)(AX*8)

// Sets r to row k, and gives up unless the next three follow it.
#define RUN(k, r) MOVLQSX (4*k)(AX), r; LEAL 3(r), CX; CMPL CX, (4*k+12)(AX); JNE tile

TEXT ·subtractStripAVX(SB), NOSPLIT, $392-136
	MOVQ c_base+0(FP), DI
	MOVQ offsets_base+48(FP), R8
	MOVQ offsets_len+56(FP), DX
	MOVQ lda+96(FP), R9
	MOVQ packed_base+104(FP), BX
	SHLQ $3, R9
	MOVQ $0, 384(SP) // whether the rows are three runs
	CMPQ rows_len+32(FP), $12
	JNE  tile
	MOVQ rows_base+24(FP), AX
	RUN(0, R10)
	RUN(4, R11)
	RUN(8, R12)
	MOVQ $1, 384(SP)

tile:
	ZERO4(Y0, Y1, Y2, Y3)
	ZERO4(Y4, Y5, Y6, Y7)
	ZERO4(Y8, Y9, Y10, Y11)
	MOVQ a_base+72(FP), AX
	MOVQ depth+128(FP), CX
	MOVQ DX, R13 // the next strip takes two cache lines, which are fetched in turn
	ANDQ $4, R13
	SHLQ $4, R13
	ADDQ $120, R13
	PCALIGN $32

term:
	VMOVUPD    (AX), Y12
	VMOVUPD    32(AX), Y13
	VMOVUPD    64(AX), Y14
	PREFETCHT1 (AX)(R13*1)
	ACCUMULATE(0, Y0, Y1, Y2)
	ACCUMULATE(8, Y3, Y4, Y5)
	ACCUMULATE(16, Y6, Y7, Y8)
	ACCUMULATE(24, Y9, Y10, Y11)
	ADDQ       R9, AX
	ADDQ       $32, BX
	DECQ       CX
	JNZ        term

	CMPQ 384(SP), $0
	JEQ  scatter
	SUBTRACT_RUNS(0, Y0, Y1, Y2)
	SUBTRACT_RUNS(1, Y3, Y4, Y5)
	SUBTRACT_RUNS(2, Y6, Y7, Y8)
	SUBTRACT_RUNS(3, Y9, Y10, Y11)

next:
	ADDQ $32, R8
	SUBQ $4, DX
	JNZ  tile
	VZEROUPPER
	RET

scatter:
	SPILL(0, Y0, Y1, Y2)
	SPILL(1, Y3, Y4, Y5)
	SPILL(2, Y6, Y7, Y8)
	SPILL(3, Y9, Y10, Y11)
	COLUMN(0, R10)
	COLUMN(1, R11)
	COLUMN(2, R12)
	COLUMN(3, R13)
	MOVQ rows_base+24(FP), SI

row:
	CMPQ    CX, rows_len+32(FP)
	JGE     next
	MOVLQSX (SI)(CX*4), AX
	LEAQ    3(CX), R14
	CMPQ    R14, rows_len+32(FP)
	JGE     one
	LEAL    3(AX), R14
	CMPL    R14, 12(SI)(CX*4)
	JNE     one
	FOUR_ROWS(0, R10)
	FOUR_ROWS(1, R11)
	FOUR_ROWS(2, R12)
	FOUR_ROWS(3, R13)
	ADDQ    $4, CX
	JMP     row

one:
	ONE_ROW(0, R10)
	ONE_ROW(1, R11)
	ONE_ROW(2, R12)
	ONE_ROW(3, R13)
	INCQ CX
	JMP  row

// Four words from word 4-n on are a mask of n rows.
DATA rowMask<>+0(SB)/8, $-1
DATA rowMask<>+8(SB)/8, $-1
DATA rowMask<>+16(SB)/8, $-1
DATA rowMask<>+24(SB)/8, $-1
GLOBL rowMask<>(SB), RODATA|NOPTR, $64

TEXT ·packGroupAVX(SB), NOSPLIT, $0-88
	MOVQ    packed_base+0(FP), DI
	MOVQ    a_base+24(FP), SI
	MOVQ    lda+48(FP), R9
	MOVQ    d_base+56(FP), BX
	MOVQ    d_len+64(FP), CX
	MOVQ    rows+80(FP), DX
	NEGQ    DX
	LEAQ    rowMask<>(SB), AX
	VMOVUPD 32(AX)(DX*8), Y2

column:
	VBROADCASTSD (BX), Y0
	VANDPD       (SI), Y2, Y1
	VMULPD       Y1, Y0, Y0
	VMOVUPD      Y0, (DI)
	LEAQ         (SI)(R9*8), SI
	ADDQ         $8, BX
	ADDQ         $32, DI
	DECQ         CX
	JNZ          column
	VZEROUPPER
	RET

// Points R10, R11 and R12 at the three columns after the one at SI.
#define NEXT_COLUMNS LEAQ (SI)(R9*8), R10; LEAQ (R10)(R9*8), R11; LEAQ (R11)(R9*8), R12

// A solve streams through the panels, which lie end to end, forwards or backwards. While it works on four columns,
// it fetches as many numbers from R13 on. AHEAD sets R8 to how far away those are: four columns and a page.
#define AHEAD MOVQ R9, R8; SHLQ $5, R8; ADDQ $4096, R8
#define PREFETCH PREFETCHT0 (R13); PREFETCHT0 64(R13); ADDQ $128, R13

TEXT ·subtractColumnsAVX(SB), NOSPLIT, $0-80
	MOVQ  y_base+0(FP), DI
	MOVQ  y_len+8(FP), DX
	MOVQ  a_base+24(FP), SI
	MOVQ  lda+48(FP), R9
	MOVQ  x_base+56(FP), BX
	MOVQ  x_len+64(FP), CX
	TESTQ DX, DX
	JZ    done
	AHEAD

four:
	CMPQ         CX, $4
	JLT          one
	NEXT_COLUMNS
	VBROADCASTSD (BX), Y0
	VBROADCASTSD 8(BX), Y1
	VBROADCASTSD 16(BX), Y2
	VBROADCASTSD 24(BX), Y3
	XORQ         AX, AX
	LEAQ         (SI)(R8*1), R13

fourRows:
	PREFETCH
	VMOVUPD      (DI)(AX*8), Y4
	VFNMADD231PD (SI)(AX*8), Y0, Y4
	VFNMADD231PD (R10)(AX*8), Y1, Y4
	VFNMADD231PD (R11)(AX*8), Y2, Y4
	VFNMADD231PD (R12)(AX*8), Y3, Y4
	VMOVUPD      Y4, (DI)(AX*8)
	ADDQ         $4, AX
	CMPQ         AX, DX
	JLT          fourRows
	LEAQ         (R12)(R9*8), SI
	ADDQ         $32, BX
	SUBQ         $4, CX
	JMP          four

one:
	TESTQ        CX, CX
	JZ           done
	VBROADCASTSD (BX), Y0
	XORQ         AX, AX

oneRows:
	VMOVUPD      (DI)(AX*8), Y4
	VFNMADD231PD (SI)(AX*8), Y0, Y4
	VMOVUPD      Y4, (DI)(AX*8)
	ADDQ         $4, AX
	CMPQ         AX, DX
	JLT          oneRows
	LEAQ         (SI)(R9*8), SI
	ADDQ         $8, BX
	DECQ         CX
	JMP          one

done:
	VZEROUPPER
	RET

TEXT ·subtractDotsAVX(SB), NOSPLIT, $0-80
	MOVQ  x_base+0(FP), DI
	MOVQ  x_len+8(FP), CX
	MOVQ  a_base+24(FP), SI
	MOVQ  lda+48(FP), R9
	MOVQ  y_base+56(FP), BX
	MOVQ  y_len+64(FP), DX
	TESTQ DX, DX
	JZ    done
	AHEAD
	NEGQ  R8

four:
	CMPQ CX, $4
	JLT  one
	NEXT_COLUMNS
	ZERO4(Y0, Y1, Y2, Y3)
	XORQ AX, AX
	LEAQ (SI)(R8*1), R13

fourRows:
	PREFETCH
	VMOVUPD     (BX)(AX*8), Y4
	VFMADD231PD (SI)(AX*8), Y4, Y0
	VFMADD231PD (R10)(AX*8), Y4, Y1
	VFMADD231PD (R11)(AX*8), Y4, Y2
	VFMADD231PD (R12)(AX*8), Y4, Y3
	ADDQ        $4, AX
	CMPQ        AX, DX
	JLT         fourRows

	// Fold the four accumulators into the four lanes of Y0.
	VHADDPD    Y1, Y0, Y0
	VHADDPD    Y3, Y2, Y2
	VPERM2F128 $0x20, Y2, Y0, Y1
	VPERM2F128 $0x31, Y2, Y0, Y3
	VADDPD     Y1, Y3, Y0
	SUBTRACT(0, Y0)
	LEAQ       (R12)(R9*8), SI
	ADDQ       $32, DI
	SUBQ       $4, CX
	JMP        four

one:
	TESTQ  CX, CX
	JZ     done
	VXORPD Y0, Y0, Y0
	XORQ   AX, AX

oneRows:
	VMOVUPD      (BX)(AX*8), Y4
	VFMADD231PD  (SI)(AX*8), Y4, Y0
	ADDQ         $4, AX
	CMPQ         AX, DX
	JLT          oneRows
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VMOVSD       (DI), X1
	VSUBSD       X0, X1, X1
	VMOVSD       X1, (DI)
	LEAQ         (SI)(R9*8), SI
	ADDQ         $8, DI
	DECQ         CX
	JMP          one

done:
	VZEROUPPER
	RET

TEXT ·scaleAVX(SB), NOSPLIT, $0-32
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	VBROADCASTSD factor+24(FP), Y0

rows:
	SUBQ    $4, CX
	JLT     done
	VMULPD  (DI)(CX*8), Y0, Y1
	VMOVUPD Y1, (DI)(CX*8)
	JMP     rows

done:
	VZEROUPPER
	RET
