export * from '@crossmount/fs-http';
