# DynamoDB and Secrets Manager for sam local, whose containers reach them as http://localstack:4566 on the network "drawdown".
name: drawdown

services:
  localstack:
    image: localstack/localstack:4.4.0
    environment:
      SERVICES: dynamodb,secretsmanager
    ports:
      - "127.0.0.1:4566:4566"

networks:
  default:
    name: drawdown
