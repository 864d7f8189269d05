export declare function loadPosition(): Promise<string | undefined>;
export declare function savePosition(position: string): Promise<void>;
export declare function readTheTableAfresh(): Promise<void>;
