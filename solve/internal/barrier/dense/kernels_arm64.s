// NEON versions of the loops in portable.go. Every row count is a multiple of four.

#include "textflag.h"

#define ZERO(a) VEOR a.B16, a.B16, a.B16
#define ZERO6(a, b, c, d, e, f) ZERO(a); ZERO(b); ZERO(c); ZERO(d); ZERO(e); ZERO(f)

// Adds V24 to V29, times the next packed value, to a column of the tile.
#define ACCUMULATE(w, a, b, c, d, e, f) \
	VLD1R.P 8(R3), [w.D2];      \
	VFMLA   w.D2, V24.D2, a.D2; \
	VFMLA   w.D2, V25.D2, b.D2; \
	VFMLA   w.D2, V26.D2, c.D2; \
	VFMLA   w.D2, V27.D2, d.D2; \
	VFMLA   w.D2, V28.D2, e.D2; \
	VFMLA   w.D2, V29.D2, f.D2

#define STORE4(a, b, c, d) VST1.P [a.D2, b.D2, c.D2, d.D2], 64(R0)

TEXT ·multiplyTile(SB), NOSPLIT, $0-72
	MOVD tile+0(FP), R0
	MOVD a_base+8(FP), R1
	MOVD lda+32(FP), R2
	MOVD packed_base+40(FP), R3
	MOVD depth+64(FP), R4
	ZERO6(V0, V1, V2, V3, V4, V5)
	ZERO6(V6, V7, V8, V9, V10, V11)
	ZERO6(V12, V13, V14, V15, V16, V17)
	ZERO6(V18, V19, V20, V21, V22, V23)

term:
	FLDPQ (R1), (F24, F25)
	FLDPQ 32(R1), (F26, F27)
	FLDPQ 64(R1), (F28, F29)
	ACCUMULATE(V30, V0, V1, V2, V3, V4, V5)
	ACCUMULATE(V31, V6, V7, V8, V9, V10, V11)
	ACCUMULATE(V30, V12, V13, V14, V15, V16, V17)
	ACCUMULATE(V31, V18, V19, V20, V21, V22, V23)
	ADD   R2<<3, R1
	SUB   $1, R4
	CBNZ  R4, term

	STORE4(V0, V1, V2, V3)
	STORE4(V4, V5, V6, V7)
	STORE4(V8, V9, V10, V11)
	STORE4(V12, V13, V14, V15)
	STORE4(V16, V17, V18, V19)
	STORE4(V20, V21, V22, V23)
	RET

TEXT ·subtractColumns(SB), NOSPLIT, $0-80
	MOVD y_base+0(FP), R0
	MOVD y_len+8(FP), R1
	MOVD a_base+24(FP), R2
	MOVD lda+48(FP), R3
	MOVD x_base+56(FP), R4
	MOVD x_len+64(FP), R5
	CBZ  R1, done

column:
	CBZ     R5, done
	VLD1R.P 8(R4), [V0.D2]
	MOVD    R0, R6
	MOVD    R2, R7
	MOVD    R1, R8

rows:
	VLD1   (R6), [V1.D2, V2.D2]
	VLD1.P 32(R7), [V3.D2, V4.D2]
	VFMLS  V0.D2, V3.D2, V1.D2
	VFMLS  V0.D2, V4.D2, V2.D2
	VST1.P [V1.D2, V2.D2], 32(R6)
	SUB    $4, R8
	CBNZ   R8, rows
	ADD    R3<<3, R2
	SUB    $1, R5
	B      column

done:
	RET

TEXT ·subtractDots(SB), NOSPLIT, $0-80
	MOVD x_base+0(FP), R4
	MOVD x_len+8(FP), R5
	MOVD a_base+24(FP), R2
	MOVD lda+48(FP), R3
	MOVD y_base+56(FP), R0
	MOVD y_len+64(FP), R1
	CBZ  R1, done

column:
	CBZ  R5, done
	ZERO(V5)
	ZERO(V6)
	MOVD R0, R6
	MOVD R2, R7
	MOVD R1, R8

rows:
	VLD1.P 32(R6), [V1.D2, V2.D2]
	VLD1.P 32(R7), [V3.D2, V4.D2]
	VFMLA  V1.D2, V3.D2, V5.D2
	VFMLA  V2.D2, V4.D2, V6.D2
	SUB    $4, R8
	CBNZ   R8, rows

	// Add the four lanes.
	VDUP    V5.D[1], V1.D2
	VDUP    V6.D[1], V2.D2
	FADDD   F1, F5
	FADDD   F2, F6
	FADDD   F6, F5
	FMOVD   (R4), F0
	FSUBD   F5, F0
	FMOVD.P F0, 8(R4)
	ADD     R3<<3, R2
	SUB     $1, R5
	B       column

done:
	RET
