// The AVX-512 version of subtractStripGo, for twice as many rows. It gives the same bits as the AVX2 one.

#include "textflag.h"

#define ZERO3(a, b, c) VPXORQ a, a, a; VPXORQ b, b, b; VPXORQ c, c, c

// Loads the strip's column at AX, and fetches a cache line of the next strip.
#define LOAD_STRIP \
	VMOVUPD    (AX), Z24;    \
	VMOVUPD    64(AX), Z25;  \
	VMOVUPD    128(AX), Z26; \
	PREFETCHT1 (AX)(R13*1);  \
	ADDQ       R9, AX

// Adds that column, times one packed value, to a column of the tile.
#define ACCUMULATE(value, a, b, c) \
	VBROADCASTSD value, Z27;  \
	VFMADD231PD  Z24, Z27, a; \
	VFMADD231PD  Z25, Z27, b; \
	VFMADD231PD  Z26, Z27, c

#define ACCUMULATE_FIRST_GROUP \
	ACCUMULATE(0(BX), Z0, Z1, Z2);  \
	ACCUMULATE(8(BX), Z3, Z4, Z5);  \
	ACCUMULATE(16(BX), Z6, Z7, Z8); \
	ACCUMULATE(24(BX), Z9, Z10, Z11)

#define SPILL(j, a, b, c) VMOVAPD a, (192*j)(R14); VMOVAPD b, (192*j+64)(R14); VMOVAPD c, (192*j+128)(R14)

// Subtracts a spilled column's numbers from R11 on, spread out by the mask K1, from the window at R10 in its target.
#define SUBTRACT_WINDOW(j) \
	MOVQ        (8*j)(R8), AX;        \
	VEXPANDPD.Z (192*j)(R11), K1, Z24; \
	VMOVUPD.Z   (R10)(AX*8), K1, Z25;  \
	VSUBPD      Z24, Z25, Z25;         \
	VMOVUPD     Z25, K1, (R10)(AX*8)

TEXT ·subtractWideStrip(SB), 0, $896-136
	MOVQ c_base+0(FP), DI
	MOVQ offsets_base+48(FP), R8
	MOVQ offsets_len+56(FP), DX
	MOVQ lda+96(FP), R9
	MOVQ packed_base+104(FP), BX
	SHLQ $3, R9
	LEAQ 63(SP), R14
	ANDQ $-64, R14
	MOVQ $248, R13

tile:
	ZERO3(Z0, Z1, Z2)
	ZERO3(Z3, Z4, Z5)
	ZERO3(Z6, Z7, Z8)
	ZERO3(Z9, Z10, Z11)
	MOVQ a_base+72(FP), AX
	MOVQ depth+128(FP), CX
	XORQ R12, R12 // the size of a group, while a second one waits in Z12 to Z23
	CMPQ DX, $8
	JGE  twoGroups

oneGroup:
	LOAD_STRIP
	ACCUMULATE_FIRST_GROUP
	ADDQ $32, BX
	DECQ CX
	JNZ  oneGroup
	JMP  spill

twoGroups:
	ZERO3(Z12, Z13, Z14)
	ZERO3(Z15, Z16, Z17)
	ZERO3(Z18, Z19, Z20)
	ZERO3(Z21, Z22, Z23)
	MOVQ CX, R12
	SHLQ $5, R12
	PCALIGN $32

term:
	LOAD_STRIP
	ACCUMULATE_FIRST_GROUP
	ACCUMULATE(0(BX)(R12*1), Z12, Z13, Z14)
	ACCUMULATE(8(BX)(R12*1), Z15, Z16, Z17)
	ACCUMULATE(16(BX)(R12*1), Z18, Z19, Z20)
	ACCUMULATE(24(BX)(R12*1), Z21, Z22, Z23)
	ADDQ $32, BX
	DECQ CX
	JNZ  term
	ADDQ R12, BX

spill:
	SPILL(0, Z0, Z1, Z2)
	SPILL(1, Z3, Z4, Z5)
	SPILL(2, Z6, Z7, Z8)
	SPILL(3, Z9, Z10, Z11)

scatter:
	MOVQ windows_base+24(FP), SI
	MOVQ windows_len+32(FP), CX

window:
	MOVLQSX (SI), R10
	MOVWQZX 4(SI), R11
	KMOVW   6(SI), K1
	LEAQ    (DI)(R10*8), R10
	LEAQ    (R14)(R11*8), R11
	SUBTRACT_WINDOW(0)
	SUBTRACT_WINDOW(1)
	SUBTRACT_WINDOW(2)
	SUBTRACT_WINDOW(3)
	ADDQ    $8, SI
	DECQ    CX
	JNZ     window
	ADDQ    $32, R8
	SUBQ    $4, DX
	TESTQ   R12, R12
	JZ      next
	XORQ    R12, R12
	SPILL(0, Z12, Z13, Z14)
	SPILL(1, Z15, Z16, Z17)
	SPILL(2, Z18, Z19, Z20)
	SPILL(3, Z21, Z22, Z23)
	JMP     scatter

next:
	ADDQ  $64, R13 // the next strip's three cache lines are fetched in turn
	CMPQ  R13, $376
	JLE   more
	MOVQ  $248, R13

more:
	TESTQ DX, DX
	JNZ   tile
	VZEROUPPER
	RET
