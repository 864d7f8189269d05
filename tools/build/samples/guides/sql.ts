export declare const name: string;
export declare const ids: number[];
