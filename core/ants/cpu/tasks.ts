export function antTasks(): Record<never, never> {
  return {};
}
