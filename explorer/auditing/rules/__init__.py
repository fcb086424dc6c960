"""Was each rule followed? These checks hold at any constants, so a failure is always a fault."""
