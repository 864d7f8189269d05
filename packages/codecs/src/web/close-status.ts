/** What a WebSocket's close status says went wrong. Nothing did with 1000, 1001 or none (1005). */
export function closeProblem(code: number, reason: string): string | undefined {
  if ([1000, 1001, 1005].includes(code)) return undefined;
  if (code === 1006) return 'The peer dropped the connection.';
  const why = code === 1009 ? 'a message was too large' : JSON.stringify(reason);
  return `The peer closed the WebSocket with the status ${code}: ${why}.`;
}
