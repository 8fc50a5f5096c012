export const formStrings = {
  filled: (count: number): string =>
    count === 1
      ? 'The assistant filled 1 field. Please check it.'
      : `The assistant filled ${count} fields. Please check them.`,
  revert: (label: string): string => `Revert ${label}`,
  revertAll: 'Revert all',
  save: 'Save',
  cancel: 'Cancel',
  delete: 'Delete',
  confirmDelete: 'Delete this row for good?',
  reallyDelete: 'Yes, delete',
  keep: 'Keep it',
  selectRow: 'Select a row to edit it.',
  selectOne: 'Select just one row to edit it.',
  editing: (key: string): string => `Editing the row with ${key}.`,
  draftRestored: 'Your unsaved changes to this row are back.',
  draftKept: 'Unsaved changes to the previous row are kept until you select it again.',
  saved: 'Saved.',
  unchanged: 'Nothing has changed.',
  deleted: 'The row was deleted.',
  noKey: (key: string): string => `This result has no column “${key}”, so it is read-only.`,
  otherRows: (table: string): string => `These are not rows of “${table}”, so they are read-only.`,
  repeatedKey: (key: string): string => `More than one row has ${key}, so it is read-only.`,
  noWrites: 'This database cannot be written to, so it is read-only.',
  gone: 'Nothing was written: this row has been deleted, or its key is no longer unique.',
  notANumber: (label: string): string => `${label} must be a number.`,
};

export type FormStrings = typeof formStrings;
