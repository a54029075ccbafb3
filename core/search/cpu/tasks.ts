export function searchTasks(): Record<never, never> {
  return {};
}
