export const handlers = { Find: () => [{ FirstName: 'Ada' }] };
