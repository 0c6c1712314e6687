interface AuditEntry {
  at: Date;
}
