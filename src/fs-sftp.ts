export * from '@crossmount/fs-sftp';
