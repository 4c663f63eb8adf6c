package main

import "intertie/internal/words"

// The printing of dividends still uses these names.
var amount, withUnit = words.Amount, words.WithUnit
