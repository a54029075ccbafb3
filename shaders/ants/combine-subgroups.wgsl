// A subgroup, of any size, first agrees in registers, so that only its best lane goes to the atomic.
// The others get a value that can't win.

fn leastNearby(value: u32) -> u32 {
  return select(0xffffffffu, value, value == subgroupMin(value));
}

fn mostNearby(value: u32) -> u32 {
  return select(0u, value, value == subgroupMax(value));
}
