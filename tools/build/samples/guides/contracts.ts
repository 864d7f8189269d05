export const handlers = { Get: () => ({ FirstName: 'Ada' }) };
