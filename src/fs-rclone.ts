export * from '@crossmount/fs-rclone';
