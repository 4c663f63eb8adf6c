package ledger

// Rule is one row of a shared cap, a share or a user's constraint.
type Rule struct {
	Label    Label
	Row      int
	Sum      Expr
	Min, Max float64
	// Region is the one that holds the row; empty if the exchange does.
	Region string
	// For a share, Sum is the part less Target × Whole.
	Whole  *Expr
	Target float64
	// Overcharged are, for a share, each slice's surplus less all that it could have come from
	// on the side that it is taken from. Where one is positive, the share is stricter than it need be.
	Overcharged []Expr
	// Quotas are the columns that stand for each region's part of Sum, in a row of the exchange.
	Quotas []Quota
}

// Quota ties Use, a region's part of a shared constraint, to the shared column Col by the region's Row.
type Quota struct {
	Region   string
	Col, Row int
	Use      Expr
}
