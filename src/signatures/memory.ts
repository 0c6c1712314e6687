export class SignatureMemory {}
