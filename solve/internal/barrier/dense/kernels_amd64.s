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

#define SUBTRACT12(a, b, c) SUBTRACT(0, a); SUBTRACT(32, b); SUBTRACT(64, c); ADDQ R8, DI

#define PREFETCH12 PREFETCHT0 (AX); PREFETCHT0 64(AX); PREFETCHT0 88(AX); ADDQ R8, AX

TEXT ·tiles12AVX(SB), NOSPLIT, $0-104
	MOVQ c_base+0(FP), DI
	MOVQ ldc+24(FP), R8
	MOVQ a_base+32(FP), SI
	MOVQ lda+56(FP), R9
	MOVQ packed_base+64(FP), BX
	MOVQ groups+96(FP), DX
	SHLQ $3, R8
	SHLQ $3, R9

tile:
	MOVQ DI, AX
	PREFETCH12
	PREFETCH12
	PREFETCH12
	PREFETCH12
	ZERO4(Y0, Y1, Y2, Y3)
	ZERO4(Y4, Y5, Y6, Y7)
	ZERO4(Y8, Y9, Y10, Y11)
	MOVQ SI, AX
	MOVQ depth+88(FP), CX
	PCALIGN $32

term:
	VMOVUPD (AX), Y12
	VMOVUPD 32(AX), Y13
	VMOVUPD 64(AX), Y14
	ACCUMULATE(0, Y0, Y1, Y2)
	ACCUMULATE(8, Y3, Y4, Y5)
	ACCUMULATE(16, Y6, Y7, Y8)
	ACCUMULATE(24, Y9, Y10, Y11)
	ADDQ    R9, AX
	ADDQ    $32, BX
	DECQ    CX
	JNZ     term

	SUBTRACT12(Y0, Y1, Y2)
	SUBTRACT12(Y3, Y4, Y5)
	SUBTRACT12(Y6, Y7, Y8)
	SUBTRACT12(Y9, Y10, Y11)
	DECQ DX
	JNZ  tile
	VZEROUPPER
	RET

#define ACCUMULATE4(offset, a) VBROADCASTSD offset(BX), Y15; VFMADD231PD Y12, Y15, a
#define SUBTRACT4(a) SUBTRACT(0, a); ADDQ R8, DI

TEXT ·tiles4AVX(SB), NOSPLIT, $0-104
	MOVQ c_base+0(FP), DI
	MOVQ ldc+24(FP), R8
	MOVQ a_base+32(FP), SI
	MOVQ lda+56(FP), R9
	MOVQ packed_base+64(FP), BX
	MOVQ groups+96(FP), DX
	SHLQ $3, R8
	SHLQ $3, R9

tile:
	ZERO4(Y0, Y1, Y2, Y3)
	MOVQ SI, AX
	MOVQ depth+88(FP), CX

term:
	VMOVUPD (AX), Y12
	ACCUMULATE4(0, Y0)
	ACCUMULATE4(8, Y1)
	ACCUMULATE4(16, Y2)
	ACCUMULATE4(24, Y3)
	ADDQ    R9, AX
	ADDQ    $32, BX
	DECQ    CX
	JNZ     term

	SUBTRACT4(Y0)
	SUBTRACT4(Y1)
	SUBTRACT4(Y2)
	SUBTRACT4(Y3)
	DECQ DX
	JNZ  tile
	VZEROUPPER
	RET

TEXT ·packGroupAVX(SB), NOSPLIT, $0-80
	MOVQ packed_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ lda+48(FP), R9
	MOVQ d_base+56(FP), BX
	MOVQ d_len+64(FP), CX

column:
	VBROADCASTSD (BX), Y0
	VMULPD       (SI), Y0, Y0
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

TEXT ·subtractColumnsAVX(SB), NOSPLIT, $0-80
	MOVQ  y_base+0(FP), DI
	MOVQ  y_len+8(FP), DX
	MOVQ  a_base+24(FP), SI
	MOVQ  lda+48(FP), R9
	MOVQ  x_base+56(FP), BX
	MOVQ  x_len+64(FP), CX
	TESTQ DX, DX
	JZ    done

four:
	CMPQ         CX, $4
	JLT          one
	NEXT_COLUMNS
	VBROADCASTSD (BX), Y0
	VBROADCASTSD 8(BX), Y1
	VBROADCASTSD 16(BX), Y2
	VBROADCASTSD 24(BX), Y3
	XORQ         AX, AX

fourRows:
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

four:
	CMPQ CX, $4
	JLT  one
	NEXT_COLUMNS
	ZERO4(Y0, Y1, Y2, Y3)
	XORQ AX, AX

fourRows:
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

#define SCATTER1(k) \
	MOVLQSX     (4*k)(SI), AX;       \
	VMOVSD      (DI)(AX*8), X1;      \
	VFMADD231SD (8*k)(BX), X0, X1;   \
	VMOVSD      X1, (DI)(AX*8)

// Takes the rows four at a time, as one vector where they are consecutive. Their count may be any.
TEXT ·scatterAVX(SB), NOSPLIT, $0-88
	MOVQ         store_base+0(FP), DI
	MOVQ         offset+24(FP), AX
	LEAQ         (DI)(AX*8), DI
	MOVQ         rows_base+32(FP), SI
	MOVQ         rows_len+40(FP), CX
	MOVQ         values_base+56(FP), BX
	VBROADCASTSD weight+80(FP), Y0
	TESTQ        $3, CX
	JZ           four

one:
	SCATTER1(0)
	ADDQ  $4, SI
	ADDQ  $8, BX
	DECQ  CX
	TESTQ $3, CX
	JNZ   one

four:
	SUBQ        $4, CX
	JLT         done
	MOVLQSX     (SI), AX
	LEAL        3(AX), DX
	CMPL        DX, 12(SI)
	JNE         apart
	VMOVUPD     (DI)(AX*8), Y1
	VFMADD231PD (BX), Y0, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	ADDQ        $16, SI
	ADDQ        $32, BX
	JMP         four

apart:
	SCATTER1(0)
	SCATTER1(1)
	SCATTER1(2)
	SCATTER1(3)
	ADDQ $16, SI
	ADDQ $32, BX
	JMP  four

done:
	VZEROUPPER
	RET
