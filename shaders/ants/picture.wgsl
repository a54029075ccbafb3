// Copies out the pheromone among some vertices, so that showing it does not take the whole matrix.
// A workgroup is a row of the picture.

@group(0) @binding(0) var<storage, read> pheromone: array<f32>;
@group(0) @binding(1) var<storage, read> shown: array<u32>;
@group(0) @binding(2) var<storage, read_write> cells: array<f32>;

@compute @workgroup_size(GROUP)
fn picture(@builtin(workgroup_id) group: vec3<u32>, @builtin(local_invocation_index) lane: u32) {
  for (var column = lane; column < SIDE; column += GROUP) {
    cells[group.x * SIDE + column] = pheromone[shown[group.x] * VERTICES + shown[column]];
  }
}
