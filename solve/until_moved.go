package solve

import "intertie/model/lp"

func (o Options) engine() (lp.Engine, error) { r, err := o.resolved(); return r.Engine, err }
