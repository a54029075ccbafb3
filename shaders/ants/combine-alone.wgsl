// Without subgroups, every lane goes to the workgroup's atomics by itself.

fn leastNearby(value: u32) -> u32 {
  return value;
}

fn mostNearby(value: u32) -> u32 {
  return value;
}
