export default function createEngine(settings: object): Promise<any>;
